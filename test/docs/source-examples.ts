// The `@example` blocks in the doc comments of src/.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./pages.ts";

function findExamples(path) {
  const text = readFileSync(join(ROOT, path), "utf8");
  return Array.from(text.matchAll(/@example\b([\s\S]*?)(?=\n *\* @|\*\/)/g), ({ index, 1: body }) => ({
    location: `${path}:${text.slice(0, index).split("\n").length}`,
    code: /^```js\n([\s\S]*?)^```$/m.exec(body.replace(/^ *\* ?/gm, ""))?.[1],
  }));
}

/** `code` is undefined for an example that is not a fenced js block. */
export const SOURCE_EXAMPLES = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) => findExamples(join("src", file)));
