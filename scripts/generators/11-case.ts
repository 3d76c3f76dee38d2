// Writes the case mappings. src/unicodeset/case-mapping.ts and full-case.ts describe the formats.
import { packIntegers, toUnsigned } from "../lib/packing.ts";
import { readUcd, writeModule } from "../lib/unicode-source.ts";

type Mapping = [source: number, target: number[]][];

/** The named mappings as one, in order of source. A later one overrides an earlier one. */
async function readMapping(...directories: string[]): Promise<Mapping> {
  const merged = new Map<number, number[]>();
  for (const directory of directories) {
    const mapping = await readUcd<Map<number, number | number[]>>(`${directory}/code-points`);
    for (const [source, target] of mapping) merged.set(source, [target].flat());
  }
  return [...merged].filter(([source, target]) => target.join() !== String(source)).sort(([a], [b]) => a - b);
}

function pack(mapping: Mapping, withLengths: boolean): string {
  return packIntegers(
    mapping.flatMap(([source, target], index) => [
      source - (mapping[index - 1]?.[0] ?? 0),
      ...(withLengths ? [target.length] : []),
      ...target.map((codePoint) => toUnsigned(codePoint - source)),
    ]),
  );
}

const packFull = async (kind: string): Promise<string> =>
  pack(await readMapping(`Simple_Case_Mapping/${kind}`, `Special_Casing/${kind}`), true);

writeModule("simple-folding", "11-case", {
  SIMPLE_FOLDING: pack(await readMapping("Case_Folding/C", "Case_Folding/S"), false),
});
writeModule("full-case", "11-case", {
  FULL_FOLDING: pack(await readMapping("Case_Folding/C", "Case_Folding/F"), true),
  LOWERCASE: await packFull("Lowercase"),
  UPPERCASE: await packFull("Uppercase"),
  TITLECASE: await packFull("Titlecase"),
});
