// Builds the type declarations in dist/, as tsup.config.ts says.
import { execFile } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { DATA, LIBRARY, STANDALONE } from "./entries.ts";

/** tsup declares a class as a value even where the entry exports only its type. This puts the `type` back. */
function restoreTypeExports(source: string, declarations: string) {
  const clauses = readFileSync(source, "utf8").match(/\btype (\w+|\{[^}]*\})/g) ?? [];
  const types = new Set(clauses.flatMap((clause) => clause.match(/\w+/g)));
  const mark = (item: string) => (types.has(item.replace(/^\w+ as /, "")) ? `type ${item}` : item);
  const text = readFileSync(declarations, "utf8");
  writeFileSync(
    declarations,
    text.replace(/(?<=^export \{ ).*(?= \})/gm, (list) => list.split(", ").map(mark).join(", ")),
  );
}

/** The names of the classes in src/ whose constructor is marked as internal. */
function findClassesWithInternalConstructor() {
  const marked =
    /^(?:export )?(?:abstract )?class (\w+)(?:(?!^\}).)*?@internal(?:(?!\*\/).)*\*\/\s+(?:protected )?constructor\(/gms;
  return listFiles("src", ".ts").flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(marked)].map(([, name]) => name),
  );
}

/**
 * `stripInternal` deletes a constructor, which leaves its class with a public one that takes nothing. This declares a
 * protected one, so that `new` does not compile and `extends` does.
 */
function protectConstructors(declarations: string, classes: string[]) {
  return declarations.replace(
    /^(declare (?:abstract )?class (\w+)[^\n]*\{\n)(.*?^\})/gms,
    (whole, head, name, body) => {
      const hasOverload = /^ {4}(protected )?constructor\(/m.test(body);
      return classes.includes(name) && !hasOverload ? `${head}    protected constructor();\n${body}` : whole;
    },
  );
}

function listFiles(directory: string, extension: string) {
  const names = readdirSync(directory, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(extension)).map((name) => `${directory}/${name}`);
}

export async function buildTypes() {
  await promisify(execFile)(process.execPath, ["node_modules/tsup/dist/cli-default.js"]);
  for (const [name, source] of Object.entries({ ...LIBRARY, ...STANDALONE }))
    restoreTypeExports(source, `dist/${name}.d.ts`);
  for (const name of Object.keys(DATA)) writeFileSync(`dist/${name}.d.ts`, "export {};\n");
  const classes = findClassesWithInternalConstructor();
  for (const file of listFiles("dist", ".d.ts")) {
    const text = protectConstructors(readFileSync(file, "utf8"), classes);
    writeFileSync(file, text);
  }
}
