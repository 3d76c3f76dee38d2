import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { UnicodeSet, UnicodeSetIterator } from "../../src/unicodeset/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { codePoints, createTextArbitrary, sets } from "./arbitraries.ts";

const set = (pattern) => new UnicodeSet(pattern);

describe("the algebra, against a plain Set", () => {
  const point = fc.integer({ min: 0x61, max: 0xa0 });
  const member = fc.oneof(
    point.map((each) => String.fromCodePoint(each)),
    createTextArbitrary(["a", "b"], 2),
  );
  const members = fc.array(member, { maxLength: 40, size: "max" });
  const isPoint = (each) => each.length === 1;
  const listRange = (first, last) =>
    Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));
  const KEEPS = {
    add: (a, b) => a || b,
    remove: (a, b) => a && !b,
    retain: (a, b) => a && b,
    complement: (a, b) => a !== b,
  };

  // An operand: the method's suffix, its arguments, and the members that they stand for.
  const operand = fc.oneof(
    point.map((each) => ["", [each], listRange(each, each)]),
    fc.tuple(point, fc.nat(6)).map(([first, more]) => ["", [first, first + more], listRange(first, first + more)]),
    member.map((each) => ["", [each], [each]]),
    createTextArbitrary(["a", "c", "z"], 4).map((text) => ["All", [text], [...text]]),
    members.map((list) => ["All", [list], list]),
    members.map((list) => ["All", [new UnicodeSet().addAll(list)], list]),
  );

  test("any run of changes gives the same members, and leaves earlier copies alone", async () => {
    const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(KEEPS)), operand, fc.boolean()));
    const property = fc.property(members, steps, (start, changes) => {
      const actual = new UnicodeSet().addAll(start);
      let model = new Set(start);
      const copies = [];
      for (const [verb, [suffix, args, others], copy] of changes) {
        if (copy) copies.push([actual.clone(), model]);
        expect(actual[verb + suffix](...args)).toBe(actual);
        const preservesStrings = verb === "retain" && suffix === "" && others.every(isPoint);
        const keeps = (each) =>
          (preservesStrings && !isPoint(each)) || KEEPS[verb](model.has(each), others.includes(each));
        model = new Set([...model, ...others].filter(keeps));
      }
      for (const [each, expected] of [...copies, [actual, model]]) {
        const sorted = [...expected].sort();
        expect([...each]).toEqual([...sorted.filter(isPoint), ...sorted.filter((item) => !isPoint(item))]);
        expect(each.size).toBe(expected.size);
        expect(each.equals(new UnicodeSet().addAll(sorted))).toBe(true);
      }
    });
    await fc.assert(property, getRunOptions(500));
  });

  test("queries give the same results", async () => {
    const property = fc.property(members, fc.array(member, { maxLength: 3 }), point, fc.nat(3), (a, b, first, more) => {
      const [left, right] = [a, b].map((list) => new UnicodeSet().addAll(list));
      const has = (each) => a.includes(each);
      expect(left.containsAll(right)).toBe(b.every(has));
      expect(left.containsSome(right)).toBe(b.some(has));
      expect(left.containsNone(right)).toBe(!b.some(has));
      expect(left.equals(right)).toBe(b.every(has) && a.every((each) => b.includes(each)));
      expect(b.map((each) => left.contains(each))).toEqual(b.map(has));
      expect(left.contains(first, first + more)).toBe(listRange(first, first + more).every(has));
      expect(left.containsSome(first, first + more)).toBe(listRange(first, first + more).some(has));
      const points = [...left.codePoints()];
      expect(left.indexOf(first)).toBe(points.indexOf(first));
      expect(left.charAt(first - 0x62)).toBe(points[first - 0x62] ?? -1);
    });
    await fc.assert(property, getRunOptions(500));
  });

  test("De Morgan's law holds, and freezing changes no answer", async () => {
    const property = fc.property(sets, sets, codePoints, (a, b, codePoint) => {
      const not = (each) => each.cloneAsThawed().complement().removeAllStrings();
      expect(not(a.clone().addAll(b)).equals(not(a).retainAll(not(b)))).toBe(true);
      expect(not(a).contains(codePoint)).toBe(!a.contains(codePoint));
      expect(a.clone().freeze().contains(codePoint)).toBe(a.contains(codePoint));
    });
    await fc.assert(property, getRunOptions(300));
  });

  test("a set can be its own operand", () => {
    const apply = (method) => {
      const own = new UnicodeSet().add("a").add("c").add("e").add("xy");
      return own[method](own).toString();
    };
    expect(["addAll", "retainAll", "removeAll", "complementAll"].map(apply)).toEqual([
      "[ace{xy}]",
      "[ace{xy}]",
      "[]",
      "[]",
    ]);
  });
});

test("complement leaves the strings, and a backward range is empty", () => {
  expect(set("[a{bc}]").complement().toString()).toBe("[\\u0000-`b-\\U0010FFFF{bc}]");
  expect(new UnicodeSet(9, 3).isEmpty).toBe(true);
  expect(set("[a{bc}]").retain(9, 3).isEmpty).toBe(true);
  expect(set("[{}]")).toMatchObject({ isEmpty: false, hasStrings: true, size: 1, rangeCount: 0 });
});

test("set, clear, compact and ranges by index", () => {
  const letters = set("[{xy}]").set(0x61, 0x63).add("😀").compact();
  expect([letters.rangeCount, letters.getRangeStart(0), letters.getRangeEnd(0)]).toEqual([2, 0x61, 0x63]);
  expect(set("[z]").set(letters).toPattern()).toBe("[a-c😀]");
  expect(letters.clear().size).toBe(0);
});

test("sets are ordered by size, then by members", () => {
  const order = ["[]", "[{}]", "[a]", "[{ab}]", "[{ac}]", "[b]", "[ab]", "[ac]", "[a{cd}]", "[bc]", "[a-c]"].map(set);
  for (const [i, a] of order.entries())
    expect(order.map((b) => a.compareTo(b))).toEqual(order.map((_, j) => Math.sign(i - j)));
});

test("changing a set made from a property leaves the property alone", () => {
  set("\\p{AHex}").remove("a").add("z");
  set("[\\p{AHex}-[b]]");
  new UnicodeSet().applyPropertyAlias("AHex").remove("c");
  expect(set("\\p{AHex}").toString()).toBe("[0-9A-Fa-f]");
});

test.each([
  ["add", 1],
  ["remove", "a"],
  ["retain", "b"],
  ["retain", "zz"],
  ["complement", undefined],
  ["addAll", "b"],
  ["removeAll", "a"],
  ["retainAll", "b"],
  ["complementAll", "b"],
  ["removeAllStrings", undefined],
  ["clear", undefined],
  ["set", 1],
  ["applyPattern", "[b]"],
  ["applyPropertyAlias", "L"],
  ["closeOver", "caseInsensitive"],
])("a frozen set rejects %s(%j)", (method, argument) => {
  const frozen = set("[a{bc}]").freeze();
  expect(captureError(() => frozen[method](argument)).code).toBe("frozen-set");
  expect(frozen.toString()).toBe("[a{bc}]");
  expect(frozen.cloneAsThawed()[method](argument).equals(frozen)).toBe(false);
});

test.each(["add", "remove", "retain", "complement", "set", "contains", "containsNone", "containsSome"])(
  "%s takes the ends of a range as strings too",
  (method) => {
    const result = (...ends) => String(set("[a-c😁{ab}]")[method](...ends));
    expect(result("b", "😀")).toBe(result(0x62, 0x1f600));
    expect(result("a", 0x63)).toBe(result(0x61, 0x63));
    expect(result("x", "z")).toBe(result(0x78, 0x7a));
  },
);

test("the constructor and indexOf take a code point as a string", () => {
  expect(new UnicodeSet("a", "z").toPattern()).toBe("[a-z]");
  expect(set("[a-c😀]").indexOf("😀")).toBe(3);
});

test("only clone keeps a set frozen", () => {
  const frozen = set("[a]").freeze();
  const copies = [frozen.clone(), frozen.cloneAsThawed(), new UnicodeSet(frozen)];
  expect(copies.map((each) => each.isFrozen)).toEqual([true, false, false]);
});

test.each([
  () => new UnicodeSet(null),
  () => new UnicodeSet(0, 0x110000),
  () => new UnicodeSet("[a]", 3),
  () => new UnicodeSet("[a]", { caseMode: "upper" }),
  () => new UnicodeSet("[$a]", { symbols: { a: "b" } }),
  () => new UnicodeSet("[$a]", { symbols: new Map([["a", 1]]) }),
  () => set("[a]").add(1.5),
  () => set("[a]").add("a", "yz"),
  () => set("[a]").indexOf("ab"),
  () => set("[a]").set("ab"),
  () => new UnicodeSet("[a]", { ignoreSpace: false }),
  () => set("[a]").toPattern({ escape: true }),
  () => set("[a]").addAll(3),
  () => set("[a]").addAll([{}]),
  () => set("[a]").contains(undefined),
  () => set("[a]").containsNone(null),
  () => set("[a]").getRangeStart(1),
  () => set("[a]").closeOver(),
  () => set("[a]").span(undefined),
  () => set("[a]").spanBack(null),
  () => set("[a]").span("a", 2),
  () => set("[a]").span("a", 0, "CONTAINED"),
  () => set("[a]").spanUTF8("a"),
  () => set("[a]").toPattern(true),
  () => set("[a]").toRegExp("gg"),
  () => UnicodeSet.parse("[a]", 4),
  () => UnicodeSet.deserialize("a"),
  () => new UnicodeSetIterator("[a]"),
])("a wrong argument is named: %s", (action) => {
  expect(captureError(action).code).toBe("invalid-argument");
});

describe("iteration", () => {
  const collectItems = (iterator, move) => {
    const items = [];
    while (iterator[move]())
      items.push(iterator.isString ? iterator.string : [iterator.codePoint, iterator.codePointEnd]);
    return items;
  };

  test("an iterator does not see later changes", () => {
    const own = new UnicodeSet().add("a").add("c").add("xy");
    const [members, ranges] = [own[Symbol.iterator](), own.ranges()];
    own.add("e").add("zz");
    expect([...members]).toEqual(["a", "c", "xy"]);
    expect([...ranges]).toHaveLength(2);
  });

  test("UnicodeSetIterator mixes next and nextRange, and can be reset", () => {
    const iterator = new UnicodeSetIterator(set("[a-cx{}{yz}]"));
    expect([iterator.next(), iterator.string]).toEqual([true, "a"]);
    expect(collectItems(iterator, "nextRange")).toEqual([[98, 99], [120, 120], "", "yz"]);
    expect([iterator.next(), iterator.string]).toEqual([false, undefined]);
    iterator.reset().next();
    expect(collectItems(iterator.skipToStrings(), "next")).toEqual(["", "yz"]);
    expect(collectItems(iterator.reset(set("[ab]")), "next")).toEqual([
      [97, 97],
      [98, 98],
    ]);
    expect(new UnicodeSetIterator().next()).toBe(false);
  });
});
