// Small XLIFF files, fixed and random.
import * as fc from "fast-check";
import { Fragment } from "../../src/fragment/index.ts";
import { SRXDocument } from "../../src/srx/document/document.ts";
import { getAttribute, getChildElements, walkDescendants } from "../../src/xml/nodes.ts";
import { fragments } from "../fragment/arbitrary.ts";
import { parseXml } from "../support/xml.ts";

export const createV1File = (units) =>
  `<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2"><file original="f" datatype="xml" source-language="en" target-language="de"><body>${units}</body></file></xliff>`;

export const createV2File = (units) =>
  `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en" trgLang="de"><file id="f">${units}</file></xliff>`;

export const transUnit = (content) => createV1File(`<trans-unit id="u">${content}</trans-unit>`);
export const unit = (parts) => createV2File(`<unit id="u">${parts}</unit>`);

const writeSides = (source, target) =>
  `<source>${source}</source>${target === undefined ? "" : `<target>${target}</target>`}`;
export const segment = (source, target?, attributes = "") =>
  `<segment${attributes}>${writeSides(source, target)}</segment>`;
export const ignorable = (source, target?) => `<ignorable>${writeSides(source, target)}</ignorable>`;

/** Rules with one break, for every language. */
export function createBreakRules(before, after = "") {
  const rules = new SRXDocument();
  rules.addLanguageRule("one", [{ break: true, before, after }]);
  rules.addLanguageMap({ pattern: ".*", ruleName: "one" });
  return rules;
}

const text = fc.constantFrom(
  "One.",
  "Two",
  " ",
  ". ",
  "A. B",
  "\n",
  "&#13;",
  "&amp;",
  "\uE101",
  "東。",
  "<!-- c. d -->",
  "<![CDATA[<i>. E]]>",
  "]] &gt;",
);

/** The content of a 1.2 source. Each `#` is a placeholder for an id. */
const { content } = fc.letrec((tie) => ({
  content: fc.array(tie("node"), { maxLength: 6 }).map((nodes) => nodes.join("")),
  node: fc.oneof(
    { maxDepth: 3 },
    { weight: 6, arbitrary: text },
    fc.constantFrom('<x id="#"/>', '<ph id="#">a. <sub>B. C</sub></ph>', '<bpt id="#">b</bpt>', '<g id="#"/>'),
    {
      weight: 3,
      arbitrary: fc
        .tuple(
          fc.constantFrom(
            'g id="#"',
            'g id="#"',
            'g id="#" clone="no"',
            'mrk mtype="term" comment="#"',
            'mrk mtype="protected" comment="#"',
          ),
          tie("content"),
        )
        .map(([tag, inner]) => `<${tag}>${inner}</${tag.split(" ")[0]}>`),
    },
  ),
}));

const assignIds = (xml) => xml.replace(/"#"/g, (_, index) => `"i${index}"`);

/** 1.2 files of one unit, whose target is missing, a copy of the source, or something else. */
export const randomV1 = fc.tuple(content, content, fc.nat(2)).map(([source, other, kind]) => {
  const [first, second] = [source, other].map(assignIds);
  return transUnit(writeSides(first, [undefined, first, second][kind]));
});

/** 2.0 files of one unit with overlapping spans, in one to three segments, whose targets may be in reverse order. */
export const randomV2 = fc
  .tuple(fragments, fc.array(fc.nat(), { maxLength: 2 }), fc.constantFrom("none", "empty", "copy", "reversed"))
  .map(([fragment, seeds, targets]) => {
    const cuts = seeds.map((seed) => fragment.getCodedTextPosition(seed % (fragment.plainText.length + 1)));
    const edges = [...new Set([0, ...cuts, fragment.codedText.length])].sort((a, b) => a - b);
    const parts = fragment.split(edges.slice(1).map((end, index) => ({ start: edges[index], end })));
    const sources = (parts.length > 0 ? parts : [{ fragment: new Fragment() }]).map((part) => part.fragment.toXLIFF());
    const write = (source, index) => {
      const target = { none: undefined, empty: "", copy: source, reversed: source.replace(/<[^>]*>/g, "") || "x" }[
        targets
      ];
      const isMiddle = index === 1 && sources.length === 3;
      if (targets === "reversed" && isMiddle && !/<[se][cm] /.test(source)) return segment(source);
      const xml = segment(source, target, ` id="s${index}"`);
      return targets === "reversed" ? xml.replace("<target>", `<target order="${sources.length - index}">`) : xml;
    };
    return unit(sources.map(write).join(""));
  });

/** Why the units of `input` were left alone, or "changed". */
export function getSkipReason(input, { output, report }) {
  const reasons = Object.keys(report.leftAlone).filter((reason) => report.leftAlone[reason] > 0);
  return output === input ? reasons.join() : "changed";
}

/** A file as WPML exports it: HTML in CDATA, with a target that copies it. */
export const createWpmlFile = (bodies, language = "en") =>
  `<?xml version="1.0" encoding="utf-8" standalone="no"?>
<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2"><file original="1" source-language="${language}" target-language="ga" datatype="plaintext"><body>
${bodies
  .map((html) => `<![CDATA[${html.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`)
  .map(
    (body, id) =>
      `<trans-unit resname="body" restype="string" datatype="html" id="b${id}">${writeSides(body, body)}</trans-unit>\n`,
  )
  .join("")}</body></file></xliff>`;

/** The segments of one side of a file. A standalone code is its id in braces, and a 1.2 unit without marks is one. */
export function readSegments(xml, side = "source") {
  const renderNode = (node) => {
    if (node.kind !== "element") return node.kind === "comment" ? "" : node.text;
    if (["x", "ph"].includes(node.local)) return `{${getAttribute(node, "id")}}`;
    return ["bpt", "ept"].includes(node.local) ? "" : node.children.map(renderNode).join("");
  };
  const getDescendantElements = (parent) => [...walkDescendants(parent)].filter(({ kind }) => kind === "element");
  return getDescendantElements(parseXml(xml).root).flatMap((parent) => {
    if (parent.local !== "segment" && parent.local !== "trans-unit") return [];
    const container = getChildElements(parent).findLast(({ local }) => local.endsWith(side));
    const marks = getDescendantElements(container).filter((each) => getAttribute(each, "mtype") === "seg");
    return (marks.length > 0 ? marks : [container]).map(renderNode);
  });
}
