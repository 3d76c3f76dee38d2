// Writes the `exports` of package.json from the lists of entries.
import { readFileSync, writeFileSync } from "node:fs";
import { getPackageExports } from "../build/entries.ts";

const file = new URL("../../package.json", import.meta.url);
const manifest = { ...JSON.parse(readFileSync(file, "utf8")), exports: getPackageExports() };
writeFileSync(file, `${JSON.stringify(manifest, null, 2)}\n`);
