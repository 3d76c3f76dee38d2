// `npm run generate [-- NAME…]`: runs the generators, or those whose file name contains a NAME.
// They run in the order of their names, each in its own process, because later ones import what earlier ones write.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

const directory = fileURLToPath(new URL("generators/", import.meta.url));
const requested = process.argv.slice(2);

for (const file of readdirSync(directory).sort()) {
  if (!file.endsWith(".ts") || (requested.length > 0 && !requested.some((name) => file.includes(name)))) continue;
  console.log(file);
  execFileSync(process.execPath, [...process.execArgv, directory + file], { stdio: "inherit" });
}
