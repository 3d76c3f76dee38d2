// ECMA-402, "Segmenter Objects", clause by clause. Each expression runs on the minified bundle, with and without the rest
// of Intl, and on Node's own Intl.Segmenter, which shows that the expected value is the standard's.
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { createRealm } from "../../../scripts/lib/browser-bundle.ts";
import { createHermesRealm } from "../../support/hermes.ts";

const POLYFILL = 'import "srxkit/polyfill";';
const withIntl = createRealm(POLYFILL, "delete Intl.Segmenter");
const withoutIntl = createHermesRealm(POLYFILL);

const HELPERS = `
  const S = Intl.Segmenter, protoOf = Object.getPrototypeOf, log = [];
  const segments = new S().segment("a😀b"), iterator = segments[Symbol.iterator]();
  const localeOf = (locales) => new S(locales).resolvedOptions().locale;
  const split = (locales, granularity, text) => Array.from(new S(locales, { granularity }).segment(text), (s) => s.segment);
  const spy = (target) => new Proxy(target, {
    get: (_, key) => (log.push(String(key)), target[key]),
    has: (_, key) => (log.push("has " + key), key in target),
  });
  const flags = (owner, key) => Object.entries(Object.getOwnPropertyDescriptor(owner, key))
    .flatMap(([name, value]) => (value === true ? name[0] : [])).join("");
  const method = (owner, key) => [owner[key].name, owner[key].length, flags(owner, key), "prototype" in owner[key]];
  const poison = { toString() { throw new EvalError(); } };`;

/** By clause, expressions with their value or the class of their error. `flags` gives [w]ritable and so on. */
const CLAUSES = {
  "Intl.Segmenter ( [ locales [ , options ] ] )": [
    ["S()", TypeError],
    ["S.call(new S())", TypeError],
    ["new (class extends S { x = 1 })().segment('ab').containing(1).segment", "b"],
    ["protoOf(Reflect.construct(S, [], Array)) === Array.prototype", true],
    ["protoOf(Reflect.construct(S, [], Object.assign(function () {}, { prototype: 1 }))) === S.prototype", true],
    ["new S(spy(['en']), spy({})), log", ["length", "has 0", "0", "localeMatcher", "granularity"]],
    ["Reflect.ownKeys(new S())", []],
    ["Object.isExtensible(new S())", true],
    ...["null", "true", "'word'", "7", "Symbol()"].map((options) => [`new S([], ${options})`, TypeError]),
    ["new S([], Object.assign(() => {}, { granularity: 'word' })).resolvedOptions().granularity", "word"],
    ["new S([], { granularity: ['sentence'] }).resolvedOptions().granularity", "sentence"],
    ...["granularity", "localeMatcher"].flatMap((name) => [
      ...["null", "''", "1", "'line'", "'Word'", "'LOOKUP'"].map((bad) => [
        `new S([], { ${name}: ${bad} })`,
        RangeError,
      ]),
      [`new S([], { ${name}: Symbol() })`, TypeError],
      [`new S([], { ${name}: poison })`, EvalError],
    ]),
  ],
  "Properties of the constructor and its prototype": [
    ["[S.name, S.length, protoOf(S) === Function.prototype]", ["Segmenter", 0, true]],
    ["[flags(Intl, 'Segmenter'), flags(S, 'name'), flags(S, 'length'), flags(S, 'prototype')]", ["wc", "c", "c", ""]],
    ["[S.prototype.constructor === S, flags(S.prototype, 'constructor')]", [true, "wc"]],
    ["[S.prototype[Symbol.toStringTag], flags(S.prototype, Symbol.toStringTag)]", ["Intl.Segmenter", "c"]],
    ["Object.getOwnPropertyNames(S.prototype).sort()", ["constructor", "resolvedOptions", "segment"]],
  ],
  CanonicalizeLocaleList: [
    ...["null", "[null]", "[undefined]", "[7]", "[Symbol()]", "{ length: Symbol() }", "{ length: 1n }"].map((list) => [
      `new S(${list})`,
      TypeError,
    ]),
    ...["", "e", "en_GB", "en-", "x-private", "i-klingon", "root", "en-GB-oed", "de-1996-1996", "en-u", "ıt", "en\n"]
      .concat("en-u-ca-roc-u-nu-thai", "en-a-b", "en-t-en-t0", "en-u-c0")
      .map((tag) => [`new S(${JSON.stringify(tag)})`, RangeError]),
    ["new S(['en', '?'])", RangeError],
    ["new S([poison])", EvalError],
    ["S.supportedLocalesOf({ length: '2.5', 1: { toString: () => 'DE' }, 2: 'fr' })", ["de"]],
    ["[7, true, {}, { length: -1 }].flatMap((list) => S.supportedLocalesOf(list))", []],
    ["S.supportedLocalesOf(['EN-us', 'en-US', 'iw', 'in', 'ji', 'deu'])", ["en-US", "he", "id", "yi", "de"]],
    ["S.supportedLocalesOf('de-u-nu-latn-kn-true-a-bc-x-U-a')", ["de-a-bc-u-kn-nu-latn-x-u-a"]],
  ],
  ResolveLocale: [
    ["[['zxx', 'el', 'en'], 'ZH-hant-tw', 'de-1996', 'en-u-lb-loose'].map(localeOf)", ["el", "zh-Hant-TW", "de", "en"]],
    ["[[], 'zxx', 'xyz', 'und'].map((locales) => localeOf(locales) === localeOf())", [true, true, true, true]],
    ["split(['zxx', 'el-GR'], 'sentence', 'Τι; Ναι.')", ["Τι; ", "Ναι."]],
    ["split('en-u-ss-standard', 'sentence', 'Mr. Ng')", ["Mr. ", "Ng"]],
  ],
  "Intl.Segmenter.supportedLocalesOf ( locales [ , options ] )": [
    ["method(S, 'supportedLocalesOf')", ["supportedLocalesOf", 1, "wc", false]],
    ["S.supportedLocalesOf.call(null, ['zxx', 'sr-Thai-RS', 'zh-CN'], 7)", ["sr-Thai-RS", "zh-CN"]],
    ["S.supportedLocalesOf()", []],
    ["flags(S.supportedLocalesOf('en'), 0)", "wec"],
    ["S.supportedLocalesOf('en', null)", TypeError],
    ["S.supportedLocalesOf([], { localeMatcher: 'any' })", RangeError],
    ["S.supportedLocalesOf(spy([]), spy({})), log", ["length", "localeMatcher"]],
  ],
  "Intl.Segmenter.prototype.resolvedOptions ( )": [
    ["method(S.prototype, 'resolvedOptions')", ["resolvedOptions", 0, "wc", false]],
    ["Object.entries(new S('fr').resolvedOptions()).flat()", ["locale", "fr", "granularity", "grapheme"]],
    ["((one) => one.resolvedOptions() === one.resolvedOptions())(new S())", false],
    ...["undefined", "{}", "S.prototype", "segments"].map((it) => [
      `S.prototype.resolvedOptions.call(${it})`,
      TypeError,
    ]),
  ],
  "Intl.Segmenter.prototype.segment ( string )": [
    ["method(S.prototype, 'segment')", ["segment", 1, "wc", false]],
    ["[undefined, null, 1n, [2]].map((it) => new S().segment(it).containing().input)", ["undefined", "null", "1", "2"]],
    ["new S().segment({ toString: () => 'a', valueOf: () => 'b' }).containing().input", "a"],
    ["new S().segment(Symbol())", TypeError],
    ["S.prototype.segment.call({}, poison)", TypeError],
  ],
  "%IntlSegmentsPrototype%.containing ( index )": [
    ["method(protoOf(segments), 'containing')", ["containing", 1, "wc", false]],
    ["[3, 2, 1, 0].map((index) => segments.containing(index).index)", [3, 1, 1, 0]],
    ["[NaN, null, -0.9, 'a', {}, true, '3', 3.9].map((it) => segments.containing(it).index)", [0, 0, 0, 0, 0, 1, 3, 3]],
    ["[-1, 4, Infinity, -Infinity, 2 ** 32].filter((index) => segments.containing(index) !== undefined)", []],
    ["segments.containing(1n)", TypeError],
    ["segments.containing(Symbol())", TypeError],
    ["segments.containing.call(iterator, poison)", TypeError],
  ],
  "%IntlSegmentsPrototype% [ %Symbol.iterator% ] ( )": [
    ["method(protoOf(segments), Symbol.iterator)", ["[Symbol.iterator]", 0, "wc", false]],
    ["Reflect.ownKeys(protoOf(segments)).map(String)", ["containing", "Symbol(Symbol.iterator)"]],
    ["segments[Symbol.iterator].call({})", TypeError],
    ["[...segments].flatMap(() => [...segments]).length", 9],
  ],
  "%IntlSegmentIteratorPrototype%": [
    ["protoOf(protoOf(iterator)) === protoOf(protoOf([].values()))", true],
    ["[String(iterator), flags(protoOf(iterator), Symbol.toStringTag)]", ["[object Segmenter String Iterator]", "c"]],
    ["method(protoOf(iterator), 'next')", ["next", 0, "wc", false]],
    ["iterator.next.call(segments)", TypeError],
    ["iterator.next(), segments.containing(3), iterator.next().value.segment", "😀"],
    ["[...iterator], [iterator.next(), Object.keys(iterator.next())]", [{ done: true }, ["value", "done"]]],
  ],
  CreateSegmentDataObject: [
    ["Object.entries(segments.containing(2)).flat()", ["segment", "😀", "index", 1, "input", "a😀b"]],
    ["[protoOf(iterator.next().value) === Object.prototype, flags(segments.containing(), 'index')]", [true, "wec"]],
    ["Object.keys(new S([], { granularity: 'sentence' }).segment('a').containing())", ["segment", "index", "input"]],
    ["Array.from(new S([], { granularity: 'word' }).segment('a 1'), (it) => it.isWordLike)", [true, false, true]],
  ],
  FindBoundary: [
    ["split([], 'grapheme', '\\udc00\\ud800e\\u0301\\r\\n')", ["\udc00", "\ud800", "e\u0301", "\r\n"]],
    [
      "['台', 'ซิ่', '\\u1102\\u1162\\u11a9', '\\u1162\\u1162', ''].map((it) => split([], 'word', it).length)",
      [1, 1, 1, 1, 0],
    ],
  ],
};

function evaluateOutcome(evaluate, code) {
  const run = `try { return JSON.stringify({ value: (${code}) }) } catch (error) { return '"' + error.name + '"' }`;
  return JSON.parse(evaluate(`(() => { ${HELPERS} ${run} })()`));
}

describe.each(Object.entries(CLAUSES))("%s", (_, cases) => {
  test.each(cases)("%s", (code, expected) => {
    const expectedOutcome = typeof expected === "function" ? expected.name : { value: expected };
    const outcomes = [withIntl, withoutIntl, runInNewContext].map((evaluate) => evaluateOutcome(evaluate, code));
    expect(outcomes).toEqual([expectedOutcome, expectedOutcome, expectedOutcome]);
  });
});

test("takes an Intl.Locale by its tag, not by its toString", () => {
  const code = "localeOf(Object.assign(new Intl.Locale('el'), poison))";
  expect(evaluateOutcome(withIntl, code)).toEqual({ value: "el" });
});

test("reads no option from Object.prototype when it is given none", () => {
  const evaluate = createRealm(POLYFILL, "delete Intl.Segmenter; Object.prototype.granularity = 'word';");
  expect(evaluate("new Intl.Segmenter().resolvedOptions().granularity")).toBe("grapheme");
});

test("leaves the runtime's own Intl.Segmenter, and makes Intl where there is none", () => {
  expect(createRealm(POLYFILL, "var own = Intl.Segmenter;")("Intl.Segmenter === own")).toBe(true);
  expect(evaluateOutcome(withoutIntl, "[String(Intl), flags(globalThis, 'Intl')]")).toEqual({
    value: ["[object Intl]", "wc"],
  });
});

test("uses the word lists that were imported, and leaves other runs whole", () => {
  const code = "split('en', 'word', 'ภาษาไทย 東京大学院生 ພາສາລາວ').join('|')";
  expect(evaluateOutcome(withIntl, code).value).toBe("ภาษาไทย| |東京大学院生| |ພາສາລາວ");
  const withThai = createHermesRealm(`${POLYFILL} import "srxkit/data/thai";`);
  expect(evaluateOutcome(withThai, code).value).toBe("ภาษา|ไทย| |東京大学院生| |ພາສາລາວ");
});
