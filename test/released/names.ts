// Lists the public names of a module: each export, and the members of its classes and interfaces, including inherited
// ones.
import ts from "typescript";

const isPublic = ({ name, declarations = [] }) =>
  !name.startsWith("#") &&
  name !== "prototype" &&
  declarations.some(
    (node) =>
      !node.getSourceFile().hasNoDefaultLib &&
      !node.getSourceFile().fileName.includes("/node_modules/") &&
      !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
      !ts.getJSDocTags(node).some((tag) => tag.tagName.text === "internal"),
  );

/** For each import path in `files`, names such as "type Rule", "SRXDocument.parse" and "SRXDocument#toXML". */
export function getExportedNames(files) {
  const options = { target: ts.ScriptTarget.ES2022, moduleResolution: ts.ModuleResolutionKind.Bundler, types: [] };
  const program = ts.createProgram(Object.values(files), { ...options, module: ts.ModuleKind.ESNext, strict: true });
  const checker = program.getTypeChecker();
  const getMembers = (type, prefix) =>
    checker
      .getPropertiesOfType(type)
      .filter(isPublic)
      .map(({ name }) => prefix + name.replace(/^__@(\w+)@\d+$/, "[Symbol.$1]"));

  function getNames(exported) {
    const { name } = exported;
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isValue = symbol.flags & ts.SymbolFlags.Value && !exported.declarations.some(ts.isTypeOnlyExportDeclaration);
    const isType = symbol.flags & ts.SymbolFlags.Type;
    return [
      ...(isValue ? [name, ...getMembers(checker.getTypeOfSymbol(symbol), `${name}.`)] : []),
      ...(isType ? [`type ${name}`, ...getMembers(checker.getDeclaredTypeOfSymbol(symbol), `${name}#`)] : []),
    ];
  }

  const getExports = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  return Object.fromEntries(
    Object.entries(files).map(([path, file]) => [path, getExports(file).flatMap(getNames).sort()]),
  );
}
