// Fragment against the answers of Okapi's XLIFF 2 library.
import { Fragment, Store } from "../../src/fragment/index.ts";
import { getAttribute, type XmlElement } from "../../src/xml/nodes.ts";
import { parseXml } from "../../test/support/xml.ts";
import { type Report, readJsonLines } from "../suite.ts";

/** Inline content as a flat list, with each <pc> and <mrk> as the two empty elements that it equals. */
function getEvents(parent: XmlElement): unknown[] {
  return parent.children.flatMap((node) => {
    if (node.kind !== "element") return [...node.text];
    const attributes = Object.fromEntries(node.attributes.map(({ name, value }) => [name, value]));
    const startRef = getAttribute(node, "id");
    if (node.name === "mrk") return [{ sm: attributes }, ...getEvents(node), { em: { startRef } }];
    if (node.name !== "pc") return [{ [node.name]: attributes }];
    return [{ sc: { canOverlap: "no", ...attributes } }, ...getEvents(node), { ec: { startRef, canOverlap: "no" } }];
  });
}

const parseFragment = (xliff: string) => getEvents(parseXml(`<source>${xliff}</source>`).root);

export default function (report: Report): void {
  const built = report.suite("fragment");
  const read = report.suite("fragment, read from Okapi's XLIFF");
  for (const [index, { calls, plainText, kinds, xliff }] of readJsonLines("fragment/cases.jsonl").entries()) {
    const describe = (fragment: Fragment) => ({
      plainText: fragment.plainText,
      kinds: fragment.codedText.replace(/([\uE101-\uE106])./g, "$1_"),
      xliff: parseFragment(fragment.toXLIFF()),
    });
    const build = () => {
      const fragment = new Fragment(new Store());
      for (const [method, ...args] of calls) Reflect.apply(Reflect.get(fragment, method), fragment, args);
      return describe(fragment);
    };
    const expected = { plainText, kinds, xliff: parseFragment(xliff) };
    built.check(`line ${index + 1}`, build, expected);
    read.check(`line ${index + 1}`, () => describe(Fragment.fromXLIFF(xliff)), expected);
  }
}
