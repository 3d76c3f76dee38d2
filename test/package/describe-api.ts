// The public API as text: each export of each import path, as its declaration file would show it, less the comments.
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { LIBRARY, STANDALONE } from "../../scripts/build/entries.ts";

const ENTRIES = { ...LIBRARY, ...STANDALONE };

const resolveProjectPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

function createProgram() {
  const { config } = ts.readConfigFile(resolveProjectPath("tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolveProjectPath(""));
  const declarations = { noEmit: false, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  return ts.createProgram(Object.values(ENTRIES).map(resolveProjectPath), { ...options, ...declarations });
}

function declares(statement, name) {
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return declarations.some((declaration) => declaration.name?.text === name);
}

/** The names that a declaration uses as types, or extends. */
function collectNames(node, names = []) {
  const name = node.typeName ?? node.exprName ?? (ts.isExpressionWithTypeArguments(node) ? node.expression : undefined);
  if (name && ts.isIdentifier(name)) names.push(name.text);
  ts.forEachChild(node, (child) => void collectNames(child, names));
  return names;
}

/**
 * A section for each import path, in which what an earlier path also exports is only named. The last
 * section has the declarations that no path exports, but that exported ones are built from.
 */
export function describeApi() {
  const program = createProgram();
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const getTarget = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const described = new Set();
  const mentioned = new Set();
  const emitted = new Map();

  function getDeclarationFile(source) {
    const keep = (name, text) => emitted.set(source, ts.createSourceFile(name, text, ts.ScriptTarget.Latest));
    if (!emitted.has(source)) program.emit(source, keep);
    return emitted.get(source);
  }

  function describe(symbol) {
    described.add(symbol);
    const source = symbol.declarations[0].getSourceFile();
    const file = getDeclarationFile(source);
    const statements = file.statements.filter((statement) => declares(statement, symbol.name));
    for (const name of statements.flatMap((statement) => collectNames(statement))) {
      const local = source.locals.get(name);
      if (local) mentioned.add(getTarget(checker.getExportSymbolOfSymbol(local)));
    }
    return statements
      .map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, file))
      .join("\n")
      .replace(/^(export )?(declare )?/gm, "")
      .replace(/^ +#private;\n/gm, "");
  }

  function describeExport(exported) {
    const symbol = getTarget(exported);
    if (described.has(symbol)) return `// ${exported.name}: as above`;
    return (exported.name === symbol.name ? "" : `// Exported as ${exported.name}:\n`) + describe(symbol);
  }

  const sections = Object.entries(ENTRIES).map(([entry, path]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(resolveProjectPath(path)));
    const exports = checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1));
    return [entry === "index" ? "srxkit" : `srxkit/${entry}`, exports.map(describeExport)];
  });
  const unexported = [];
  for (const symbol of mentioned) if (!described.has(symbol)) unexported.push(describe(symbol));
  sections.push(["Not exported", unexported.sort()]);
  return sections.map(([title, items]) => `# ${title}\n\n${items.join("\n")}\n`).join("\n");
}
