import * as fc from "fast-check";
import { parseFragment } from "parse5";
import { describe, expect, test } from "vitest";
import { createSegmenter } from "../../src/index.ts";
import { segmentMarkup } from "../../src/markup/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { createBreakRule, createDocument } from "../tools/documents.ts";
import { renderGfm, renderMdx } from "./peers.ts";
import { createSourceArbitrary, tryMdx } from "./sources.ts";

const getSegmentTexts = (source, format, options = {}) =>
  segmentMarkup(source, { format, language: "en", ...options }).map(({ text }) => text);
const breakEverywhere = createDocument({ main: [createBreakRule("(?s).")] }).compileSingleLanguageRule("main");

/** Each source has its segments in ⟦ ⟧. */
const CASES = {
  html: [
    "<title>⟦Tides⟧</title><h1>⟦Hours⟧</h1><p>⟦We open.⟧<li>⟦We close.⟧",
    '<p>⟦See <img alt="A map. It is old."> here.⟧ ⟦<a href="a. B">Go.</a>⟧</p>',
    "⟦<b>One.⟧ ⟦Two. </b>⟧ ⟦Three.⟧",
    "⟦It snowed&#46;⟧&nbsp;⟦&Eacute;va left.⟧",
    "⟦We won.⟧&nbsp;⟦<b>Thank you.</b>⟧&nbsp;⟦Ask Dr.&nbsp;Ng.⟧",
    "⟦Table&nbsp;4.1.&nbsp;Tides⟧",
    "⟦Harbour Road⟧<br>⟦Oslo is cold<br>and dark.⟧",
    "⟦It broke.⟧ ⟦<code>git gc. Now</code> mends it.⟧",
    '⟦Say <i translate="no">Halt. Go</i> twice.⟧',
    "<!-- a -->⟦We have <!-- -->3 boats.⟧<!-- b -->",
    '<script>a("<p>B. C")</script><style>p{}</style><pre>A. B.</pre>⟦Go.⟧<p><img src=a></p>',
    "⟦A < B & so.⟧ ⟦Go \uE101 on.⟧<a href='",
    "<h1><pre>A</h1>⟦<code>Go on⟧ \n",
    `<p>⟦<code>git gc${" ".repeat(20)}</code>⟧</p>⟦Go⟧</b x\n`,
    "⟦Hi {{ a. B }}.⟧ ⟦Go.⟧",
    `⟦Hi <%= a ? "B. C" : d %>.⟧ ⟦[button text="Go. Now"] helps.⟧<p>{# A. B #}<p><% if a. B %>`,
    "<nav>⟦<a>Home</a>⟧ ⟦<b><a>Our boats</a></b>⟧⟦<a><x-icon></x-icon>tides</a>⟧</nav>",
    "<form>⟦<label>Name</label>⟧⟦<input><button>Send</button>⟧</form>⟦<x-a><x-b>Oslo</x-b>⟧⟦<x-c>Cold</x-c></x-a>⟧",
    '<li>⟦<a>Irish</a> <a>sailor</a>⟧<li>⟦<a>Ada</a> <a>Ng</a> rows⟧<li>⟦<i translate="no"><a>A</a><a>B</a></i>⟧',
    "⟦addKey⟧<br>⟦getKey⟧<br>⟦max_size of an<br>iPhone⟧",
    '⟦It sank in 1990.<sup>1,2</sup>⟧ ⟦"Row."<a><sup>3</sup></a><sup>[a]</sup>⟧ ⟦See n.<sup>o</sup> Five.⟧',
    '<?xml version="1.0"?><title/><script src="a"/><p>⟦Row.⟧ ⟦Sail.⟧</p>',
    '<script src="a"/><p>Row. Sail.</p>',
    `<p><img src=a alt="⟦A map.⟧ ⟦It is &lt; 1&nbsp;m.⟧"></p><div title='⟦Tides⟧'>⟦Row.⟧</div><img alt=⟦Oslo⟧><br>⟦Go⟧`,
    '<meta name="description" content="⟦Boats⟧"><meta name="robots" content="all"><link title="A"><th abbr="⟦No.⟧">',
    '<input type="submit" value="⟦Send⟧"><input value="a" placeholder="⟦Name⟧"><p translate="no"><img alt="A b">',
    '<div translate="no"><p>⟦Stop. Go.⟧<p translate="yes">⟦Row.⟧ ⟦Sail.⟧</div><p>⟦Row.⟧ ⟦Sail.⟧',
    '<html translate="no"><p>⟦Row.⟧ ⟦Sail.⟧',
    '<?xml version="1.0"?><title><![CDATA[⟦A <b>.⟧ ⟦Row.⟧]]></title><p>⟦Go <![CDATA[on.]]>⟧ ⟦Sail.⟧</p>',
    "<p><![CDATA[A comment]]></p><svg><text><![CDATA[⟦Oslo⟧]]></text></svg>",
    "<script><!-- a('<script>b</script>'); c --></script>⟦Row.⟧<script><!--</script>⟦Sail.⟧",
  ],
  markdown: [
    "⟦**请备份。**⟧⟦然后升级。⟧⟦**注意！**⟧⟦不要关机。⟧",
    "⟦Tide⟧\n: ⟦The sea's\n  rise.⟧ ⟦Its fall.⟧\n\n*[HW]: ⟦High water⟧\n*[LW]: ⟦Low water⟧",
    "⟦Look⟧\n{% highlight js %}\nA. B.\n\n# C\n\nD\n{% endhighlight %}\n⟦Row.⟧\n\n{{< highlight go >}}\nA\n{{< /highlight >}}",
    "{% highlight js %}\n⟦Nothing closes it.⟧",
    "\uFEFF---\r\ntitle: A. B\r\n---\r\n# ⟦Tides⟧ {#id}\r\n\r\n> ⟦It was\r\n> late.⟧ ⟦Go.⟧\r\n",
    "- [x] ⟦Row.⟧ ⟦*Sail.*⟧\n  1. ⟦Moor.⟧\n\n```\nA. B.\n```\n\n[r]: u 'A. B'",
    "| ⟦A boat.⟧ ⟦A \\| B⟧ | ⟦C⟧ |\n| - | - |\n| ⟦D⟧ | |",
    "⟦It broke.⟧ ⟦`git gc. Now` mends [it](u 'A. B').⟧",
    "> [!TIP]\n> ⟦Row.[^1]⟧ ⟦Sail.⟧\n\n[^1]: ⟦Slowly.⟧",
    "<details><summary>⟦Why?⟧ ⟦Read.⟧</summary>\n\n⟦So.⟧\n\n</details>",
    "[r]: u\n    ⟦Row.⟧ ⟦Sail.⟧\n\n    Code.",
    "---\n\ntitle: A\n---\n{/* A. B */}\n\n⟦See [[St Ives. Map]] too.⟧",
    "⟦Harbour Road⟧  \n⟦Oslo⟧\n\n![⟦A map.⟧ ⟦Old.⟧](u)",
    '[![⟦The *[old]* `a]` map⟧](u "⟦Oslo \\"north\\"⟧")](v) ![](w)\n\n# ![⟦Logo⟧][r]\n\n⟦See ![A. B](u) here.⟧\n\n[r]: u',
    '![⟦A map⟧](u){ width="300" }\n\n## ⟦Tides⟧ {: .wide #a }\n\n⟦[Go.](u){ .button title="A. B" }⟧ ⟦Row {a=1}.⟧',
    "::: boats.Dinghy\n\n# ⟦Use {name}⟧",
    "  1.  ⟦Row.⟧\n\n    ```\n    Code.\n    ```\n\n    - ⟦Sail.⟧ ⟦Moor.⟧\n\n⟦Go.⟧\n\n    Code.",
    "- ⟦Row.⟧\n\n      Code.\n\n100. ⟦Sail.⟧\n\n    ⟦Moor.⟧\n\n        Code.\n\n-\n\n    Code.",
    '!!! note inline end "⟦Mind this⟧"\n    ⟦Row.⟧\n\n    === "⟦Linux⟧"\n\n        ⟦Sail.⟧\n\n            Code.\n⟦Go.⟧',
    "- ⟦Row⟧\n\n    ???+ tip\n\n        ⟦Sail.⟧\n\n⟦!!!⟧ ⟦Stop the boat⟧\n\n    Code.",
    "⟦Tide⟧\n\n:   ⟦Rise.⟧\n\n    ⟦Fall.⟧\n\n:   !!! note\n\n        ⟦Row.⟧",
    "/// note | ⟦Mind⟧\n⟦Row.⟧\n///\n\n:::tip[⟦Tides⟧]{.a}\n⟦Sail.⟧\n{ .wide }\n:::\n\n[a]: {{ site.url }}/b",
    "````{admonition} ⟦Mind⟧\n:class: tip\n⟦Row.⟧\n```\nCode.\n```\n````\n⟦Sail.⟧\n\n```{code-cell}\nCode.\n```",
  ],
  mdx: [
    "![⟦A map.⟧ ⟦Old.⟧](u)",
    "---\ntitle: A\n---\nimport A from 'a'\n\nexport const b = `\n\nC. D`\n\n# ⟦Tides⟧ {#id}",
    '<Tabs>\n  <Tab label="⟦Linux⟧" value="a" icon={<B c="}. D" />}>\n\n      ⟦Row.⟧ ⟦Sail.⟧\n\n  </Tab>\n</Tabs>',
    '⟦It broke.⟧ ⟦{a ? "B. C" : d} mends <Link to="e. F">it.</Link>⟧{/* G. H */}\n\n{list.map((a) => a.B)}',
    "<!-- A. B\n\nC -->\n\n> ⟦It was\r\n> **late.**⟧ ⟦[Go](u 'A. B').⟧\n\n⟦So $a_{b +}$ holds.⟧",
    "⟦<Card>Boats</Card>⟧\n⟦<Card>Tides</Card>⟧\n\n<style>{`a {}`}</style>\n\n:::note\n⟦Row.⟧\n:::",
  ],
  message: [
    "⟦Sent.⟧ ⟦{name} got {n, plural, one {It. Yes} other {Them.}} today.⟧",
    "⟦Sent.⟧ ⟦%1$s got it.⟧ ⟦<0>Read on.</0>⟧",
    "⟦<a>Dear</a> <first-name>Ada</first-name>⟧",
    "⟦A { is text.⟧ ⟦So is this.⟧",
    `⟦Open with '{' here.⟧ ⟦Row on.⟧ ⟦Close with "}}" there.⟧`,
    "⟦No boats.⟧ | ⟦One boat.⟧|]1,Inf[ ⟦Many boats.⟧ ⟦Pick a|b.⟧",
    "⟦Sent.⟧\\n⟦Go on⟧\\n\\n⟦Tides⟧",
    "⟦%1$sRow on.%2$s⟧ ⟦It failed.{0}{0}⟧⟦Open report.%s or log.{0}.⟧",
    "⟦It was sent.⟧ ⟦:name got it on the %day%.⟧",
    "⟦Erreur.⟧ ⟦L'{objet} manque.⟧ ⟦C'est tout.⟧",
    "⟦{n, select, a {Use '{x'. Row.} other {It''s '}}y'. Go.}}⟧",
    "⟦Row.⟧ ⟦{#link to=|a|}Sail.{/link}⟧ ⟦{#icon/}Go.⟧",
  ],
};

describe.each(Object.keys(CASES))("%s", (format) => {
  test.each(CASES[format])("%j", (marked) => {
    const source = marked.replace(/[⟦⟧]/g, "");
    const expected = Array.from(marked.matchAll(/⟦(.*?)⟧/gs), ({ 1: text, index }, before) => {
      const start = index - 2 * before;
      return { start, end: start + text.length, text };
    });
    expect(segmentMarkup(source, { format, language: "en" })).toEqual(expected);
  });

  test("segments ascend, and are trimmed slices", async () => {
    const property = fc.property(
      createSourceArbitrary(format),
      fc.constantFrom(undefined, breakEverywhere),
      (source, segmenter) => {
        let previousEnd = 0;
        for (const { start, end, text } of tryMdx(() => segmentMarkup(source, { format, segmenter })) ?? []) {
          expect([start >= previousEnd, end > start, text]).toEqual([true, true, source.slice(start, end).trim()]);
          previousEnd = end;
        }
      },
    );
    await fc.assert(property, getRunOptions(300));
  });
});

const collectNodes = (node) => [node, ...(node.childNodes ?? []).flatMap(collectNodes)];
const parseNodes = (html) => collectNodes(parseFragment(html, { sourceCodeLocationInfo: true }));
const countRain = (text) => text.match(/rain/gi)?.length ?? 0;

/** How often the word that only prose has is shown outside code blocks. */
function countVisibleRain(node) {
  if (["pre", "script"].includes(node.nodeName)) return 0;
  return countRain(node.value ?? "") + (node.childNodes ?? []).reduce((sum, child) => sum + countVisibleRain(child), 0);
}

test("rules that break everywhere cut no tag, comment or entity that parse5 finds, except in a translatable attribute", async () => {
  const property = fc.property(createSourceArbitrary("html"), (source) => {
    const locations = parseNodes(source).flatMap(({ nodeName, sourceCodeLocation: location }) =>
      nodeName === "#comment" ? location : [location?.startTag ?? [], location?.endTag ?? []].flat(),
    );
    const entities = Array.from(source.matchAll(/&#?\w+;/g), ({ 0: text, index }) => [index, index + text.length]);
    const whole = [...locations.map(({ startOffset, endOffset }) => [startOffset, endOffset]), ...entities];
    const isInValue = (cut) =>
      source
        .matchAll(/(?<=(?:title|alt)=")[^"]*/g)
        .some(({ 0: value, index }) => index <= cut && cut <= index + value.length);
    const cuts = segmentMarkup(source, { format: "html", segmenter: breakEverywhere }).flatMap(({ start, end }) => [
      start,
      end,
    ]);
    expect(cuts.filter((cut) => !isInValue(cut) && whole.some(([start, end]) => start < cut && cut < end))).toEqual([]);
  });
  await fc.assert(property, getRunOptions(300));
});

test.each([
  ["html", (source) => source],
  ["markdown", renderGfm],
  ["mdx", renderMdx],
])("the segments of %s hold all the prose that another parser shows", async (format, render) => {
  const property = fc.property(createSourceArbitrary(format), (source) => {
    const texts = tryMdx(() => getSegmentTexts(source, format));
    fc.pre(texts !== undefined);
    expect(countRain(texts.join(" "))).toBeGreaterThanOrEqual(countVisibleRain(parseFragment(render(source))));
  });
  await fc.assert(property, getRunOptions(300));
});

test("the body of an admonition has the segments that it has alone", async () => {
  const bodies = createSourceArbitrary("markdown").filter((body) => !/[\t\r]|^\s/.test(body));
  const getPlainTexts = (source) =>
    segmentMarkup(source, { format: "markdown", plainText: true }).map(({ plainText }) => plainText);
  const property = fc.property(bodies, fc.constantFrom("!!! note", "??? tip"), (body, mark) => {
    expect(getPlainTexts(`${mark}\n\n${body.replace(/^/gm, "    ")}`)).toEqual(getPlainTexts(body));
  });
  await fc.assert(property, getRunOptions(200));
});

test.each([
  [
    "html",
    "<p><b>A &amp; B</b>\n  ran <code>git  gc</code><img alt=C>.<sup>1</sup> See<br>it.",
    ["A & B ran git gc.", "See it."],
  ],
  [
    "markdown",
    "> \\*[A](u) <http://a.b>\n> ran.[^1] {% if a %}{{ b }} ~~left~~.",
    ["*A http://a.b ran.", "{{ b }} left."],
  ],
  ["mdx", '<A>Row</A>{" "}*on* &amp; `` `a` ``{/* b */}.', ["Row on & `a`."]],
  ["message", "<0>Hi {name}.</0> Copy <file>.", ["Hi {name}.", "Copy <file>."]],
])("plainText in %s is what a reader sees", (format, source, expected) => {
  expect(segmentMarkup(source, { format, language: "en", plainText: true }).map(({ plainText }) => plainText)).toEqual(
    expected,
  );
});

describe("lang", () => {
  const DATE = "Am 3. Mai";
  const countSegments = (source, options) => segmentMarkup(source, { format: "html", ...options }).length;

  test.each([
    [`<html lang="de"><p>${DATE}`, 1],
    [`<html lang="de"><p lang="en">${DATE}<p>${DATE}`, 3],
    [`<ul><li xml:lang="de-AT">${DATE}<li>${DATE}</ul>`, 3],
    [`<p>${DATE} <span lang="de"><span>und</span> am 3. Mai</span> am 3. Mai`, 3],
    [`<a lang="de"><p>${DATE}</p></a><img lang="de" alt="${DATE}">`, 2],
    [`<html lang="{{ page.lang }}"><p>${DATE}`, 2],
  ])("applies to its element in %j", (source, count) => {
    expect(countSegments(source, { fallbackLanguage: "en" })).toBe(count);
  });

  test("gives way to a named language or a segmenter", () => {
    const source = `<p lang="de">${DATE}`;
    expect(
      [{ language: "en" }, { segmenter: createSegmenter("en") }].map((options) => countSegments(source, options)),
    ).toEqual([2, 2]);
  });

  test("is not needed with a fallbackLanguage", () => {
    expect(countSegments(DATE, { fallbackLanguage: "de" })).toBe(1);
  });
});

test.each(["html", "markdown", "mdx"])("the lengths of lines decide nothing in %s", (format) => {
  const source = "We rowed for\nOslo and then went on to the islands in the south of the fjord with\nAda\nNg";
  expect(getSegmentTexts(source, format, { lineBreaks: "auto" })).toEqual([source]);
});

test("invalid MDX is an error with a location", () => {
  expect(captureError(() => getSegmentTexts("Row.\n\nUse <3 boats.", "mdx"))).toMatchObject({
    code: "bad-mdx",
    line: 3,
    column: 6,
  });
});

test("takes the options of the built-in rules, or a segmenter", () => {
  expect(getSegmentTexts("<p>Harb. Road</p>", "html", { abbreviations: ["Harb."] })).toEqual(["Harb. Road"]);
  expect(getSegmentTexts("<p>Row\nand sail</p>", "html", { lineBreaks: "always" })).toEqual(["Row", "and sail"]);
  const segmenter = createSegmenter("de");
  expect(getSegmentTexts("Am *3. Mai* ging er.", "markdown", { segmenter })).toHaveLength(1);
});

test("a block may hold more codes than a Fragment can", () => {
  expect(getSegmentTexts("<b>Go.</b> ".repeat(4000), "html")).toEqual(Array(4000).fill("<b>Go.</b>"));
});

test.each([">", "- ", "1. "])(
  "nesting of %j past the limit is an error with a location, and below it loses nothing",
  (mark) => {
    const source = `Go.\n\n${mark.repeat(250)}Deep.`;
    expect(captureError(() => getSegmentTexts(source, "markdown"))).toMatchObject({
      code: "limit-exceeded",
      limit: "markdownDepth",
      line: 3,
    });
    expect(getSegmentTexts(source, "markdown", { limits: { markdownDepth: 600 } })).toEqual(["Go.", "Deep."]);
  },
);

// The benchmark has the times. Here a quadratic reader would not finish, and a recursive one would overflow the stack.
test.each(["[", "[a](", "a* ", "*", "<div>", "<code>", "{", "{{", "<br>"])("100 kB of %j loses no text", (mark) => {
  for (const format of ["html", "markdown", "message"]) {
    const found = getSegmentTexts(`First ${mark.repeat(100_000 / mark.length)} last`, format);
    expect([found[0].slice(0, 5), found.at(-1).slice(-4)]).toEqual(["First", "last"]);
  }
});

test.each([
  [[null, { format: "html" }], "The source must be a string"],
  [["a"], "The options must be an object"],
  [["a", { format: "md" }], 'one of "html", "markdown", "mdx", "message"'],
  [["a", { format: "html", segmenter: {} }], "must be an SRXSegmenter"],
  [["a", { format: "html", plainText: "yes" }], "plainText must be true or false"],
  [["a", { format: "html", lang: "en" }], 'no option "lang"'],
])("bad arguments %j", (args, message) => {
  expect(captureError(() => segmentMarkup(...args)).message).toContain(message);
});
