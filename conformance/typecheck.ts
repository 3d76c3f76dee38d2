// `node conformance/typecheck.ts`: type-checks this directory as strictly as src/. Plain tsc would also report on the
// generators that the suites borrow from test/, which have no annotations.
import { fileURLToPath } from "node:url";
import ts from "typescript";

const directory = fileURLToPath(new URL(".", import.meta.url));
const { config } = ts.readConfigFile(`${directory}tsconfig.json`, ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, directory);
const program = ts.createProgram(fileNames, options);
const diagnostics = fileNames
  .map((name) => program.getSourceFile(name))
  .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
  .concat(errors);

process.stdout.write(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
if (diagnostics.length > 0) process.exitCode = 1;
