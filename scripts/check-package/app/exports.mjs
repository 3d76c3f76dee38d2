// Prints the names that an import path exports to `import`, and to `require`, and checks that their values are identical.
import assert from "node:assert/strict";
import { createRequire } from "node:module";

const path = process.argv[2];
const modules = [await import(path), createRequire(import.meta.url)(path)];
for (const [name, value] of Object.entries(modules[0])) assert.equal(modules[1][name], value, name);
console.log(JSON.stringify(modules.map((module) => Object.keys(module).sort())));
