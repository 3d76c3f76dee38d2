import { describe, expect, test } from "vitest";
import {
  CODE_OPENING,
  CTag,
  Fragment,
  hasContentAfter,
  isChar1,
  isCTag,
  MARKER_OPENING,
  MTag,
  PCont,
  Store,
  TAGREF_BASE,
  TAGREF_MAX,
  TermTag,
  toChar1,
  toChar2,
  toKey,
  toRef,
} from "../../src/fragment/index.ts";
import { captureError } from "../support/errors.ts";

const read = (xml, store?, options?) => Fragment.fromXLIFF(xml, store, options);

/** The code of the error that `edit` throws, after asserting that `fragment` is unchanged. */
function getErrorCode(fragment, edit) {
  const getState = () => [fragment.codedText, fragment.toXLIFF(), fragment.tags.size, fragment.store.notes.length];
  const before = getState();
  const { code } = captureError(edit);
  expect(getState()).toEqual(before);
  return code;
}

test("keys and references", () => {
  const key = toKey(CODE_OPENING, TAGREF_BASE + 1);
  expect([toChar1(key), toChar2(key), toRef(key)]).toEqual([0xe101, 0xe111, "\uE101\uE111"]);
  expect([0xe100, 0xe101, 0xe106, 0xe107].map(isChar1)).toEqual([false, true, true, false]);
  expect([CODE_OPENING, MARKER_OPENING].map(isCTag)).toEqual([true, false]);
  expect(captureError(() => toRef(7)).code).toBe("invalid-argument");
});

describe("building", () => {
  test("the halves of a span share what XLIFF gives the span", () => {
    const fragment = new Fragment(new Store());
    const opening = fragment.openCodeSpan("1", "<b>");
    const closing = fragment.append("a").closeCodeSpan("1", "</b>");
    Object.assign(opening, { type: "fmt", canReorder: "firstNo", disp: "[" });
    closing.canCopy = false;
    expect(closing).toMatchObject({ type: "fmt", canReorder: "no", disp: undefined, data: "</b>" });
    expect(opening).toMatchObject({ canCopy: false, canReorder: "firstNo" });
    expect(fragment.codedText).toBe("\uE101\uE110a\uE102\uE110");
  });

  test("a span can close in another fragment, but a source cannot close that of a target", () => {
    const store = new Store();
    new Fragment(store).openMarkerSpan("m", "term");
    new Fragment(store, { target: true }).openMarkerSpan("t");
    const second = new Fragment(store);
    expect(getErrorCode(second, () => second.closeMarkerSpan("t"))).toBe("unpaired-tag");
    expect(getErrorCode(second, () => second.closeCodeSpan("m"))).toBe("unpaired-tag");
    expect(second.closeMarkerSpan("m")).toBeInstanceOf(TermTag);
    expect(second.unitHasOpening("m")).toBe(true);
    expect(second.toXLIFF()).toBe('<em startRef="m"/>');
  });

  test("an id is used once, and a new one is free on both sides", () => {
    const fragment = read('<pc id="1">a</pc>');
    read('<ph id="2"/>', fragment.store, { target: true });
    expect(getErrorCode(fragment, () => fragment.appendCode("1"))).toBe("duplicate-id");
    expect(getErrorCode(fragment, () => fragment.closeCodeSpan("1"))).toBe("duplicate-id");
    expect(fragment.appendCode().id).toBe("3");
  });

  test("a tag that is in a store is copied", () => {
    const tag = new CTag({ tagType: "standalone", id: "1" });
    expect(new Fragment().append(tag)).toBe(tag);
    const copy = new Fragment().append(tag);
    expect([copy === tag, copy.equals(tag)]).toEqual([false, true]);
  });

  test("an appended fragment is copied, with new ids where they clash", () => {
    const fragment = read('<pc id="1">a</pc><ph id="x" copyOf="1"/>');
    expect(fragment.append(fragment).toXLIFF()).toBe(
      '<pc id="1">a</pc><ph id="x" copyOf="1"/><pc id="2">a</pc><ph id="3" copyOf="2"/>',
    );
  });

  test("a clone is equal and independent, with its notes and hidden content", () => {
    const original = read('a<mrk id="m" translate="no"><ph id="1"/>b</mrk>').hideProtectedContent();
    original.annotateWithNote(0, 1, "Look");
    const store = new Store();
    store.notes.push({ id: "n1", text: "Other" });
    const copy = original.clone(store, { target: true });
    expect(copy.isTarget).toBe(true);
    expect(store.notes[1]).toEqual({ id: "n2", text: "Look" });
    expect(copy.toXLIFF()).toBe(original.toXLIFF().replace("n1", "n2"));
    expect(original.clone().equals(original)).toBe(true);
    copy.clear();
    expect([copy.tags.size, original.tags.size]).toEqual([0, 5]);
  });

  test("the format's limit holds, an edit that passes it is undone, and keys are used again", () => {
    const fragment = new Fragment();
    for (let id = 1; id < TAGREF_MAX; id++) fragment.appendCode(`c${id}`);
    const more = read('<pc id="p"><ph id="a"/><ph id="b"/></pc>');
    expect(getErrorCode(fragment, () => fragment.append(more))).toBe("limit-exceeded");
    fragment.appendCode("last");
    expect(getErrorCode(fragment, () => fragment.appendCode("over"))).toBe("limit-exceeded");
    fragment.delete(0, 2).appendCode("over");
    expect(fragment.codedText.slice(-2)).toBe("\uE103\uE110");
  });
});

describe("editing", () => {
  test("a bad position changes nothing", () => {
    const fragment = read('a<ph id="1"/>𐐀');
    for (const position of [2, 4, 6, -2]) {
      for (const edit of [
        () => fragment.insert("x", position),
        () => fragment.delete(0, position),
        () => fragment.annotate(0, position, "comment"),
        () => fragment.annotateWithNote(position, 5, "x"),
        () => fragment.insertCode(position, { tagType: "standalone" }),
        () => fragment.split([{ start: 0, end: position }]),
      ]) {
        expect(getErrorCode(fragment, edit)).toBe("invalid-position");
      }
    }
    expect(getErrorCode(fragment, () => fragment.delete(3, 1))).toBe("invalid-position");
    expect(getErrorCode(fragment, () => fragment.insert("x", 0.5))).toBe("invalid-argument");
    expect(getErrorCode(fragment, () => fragment.append(7))).toBe("invalid-argument");
  });

  test("insertCode joins a half to its other half, or leaves it an orphan", () => {
    const fragment = read("abc");
    const closing = { tagType: "closing", id: "1", data: "</b>" } as const;
    const opening = { tagType: "opening", id: "1", type: "fmt" } as const;
    expect(getErrorCode(fragment, () => fragment.insertCode(2, closing))).toBe("unpaired-tag");
    expect(getErrorCode(fragment, () => fragment.insertCode(1, opening, { connect: true }))).toBe("unpaired-tag");
    const orphan = fragment.insertCode(2, closing, { connect: true, allowOrphan: true });
    expect(fragment.toXLIFF()).toBe('ab<ec id="1" canOverlap="no" isolated="yes"/>c');
    expect(getErrorCode(fragment, () => fragment.insertCode(-1, opening))).toBe("invalid-position");
    fragment.insertCode(1, opening, { connect: true });
    expect([fragment.toXLIFF(), orphan.type]).toEqual(['a<pc id="1" type="fmt">b</pc>c', "fmt"]);
  });

  test("a half that loses its other half is isolated", () => {
    expect(read('<pc id="1">ab</pc>').delete(3, 6).toXLIFF()).toBe('<sc id="1" canOverlap="no" isolated="yes"/>a');
  });

  test("coded text can move a tag to another fragment", () => {
    const first = read('<pc id="1">a</pc>');
    const second = new Fragment(first.store);
    const closing = first.codedText.slice(3);
    first.codedText = first.codedText.slice(0, 3);
    expect(first.toXLIFF()).toContain("isolated");
    second.codedText = `b${closing}`;
    expect(first.toXLIFF() + second.toXLIFF()).toBe('<sc id="1" canOverlap="no"/>ab<ec startRef="1" canOverlap="no"/>');
    expect(getErrorCode(second, () => Object.assign(second, { codedText: "\uE103\uE110" }))).toBe("unknown-tag");
    expect(getErrorCode(second, () => Object.assign(second, { codedText: closing + closing }))).toBe("duplicate-id");
    first.codedText = second.codedText = "";
    expect(first.appendCode("1").id).toBe("1");
  });

  test("annotations", () => {
    const fragment = read("one two");
    expect(fragment.annotate(4, -1, "term", "a number")).toBe(4);
    const term = fragment.getOrCreateMarker(6, 9, "term", "generic") as TermTag;
    expect(term.termInfo).toBe("a number");
    expect(fragment.getOrCreateMarker(4, 11, null, "generic")).toBe(term);
    expect(fragment.getOrCreateMarker(6, 9, "comment", "comment").id).toBe("2");
    expect(fragment.annotateWithNote(0, 3, "Why?")).toEqual({ id: "n1", text: "Why?" });
    expect(fragment.toXLIFF()).toBe(
      '<mrk id="3" type="comment" ref="#n=n1">one</mrk> <mrk id="1" type="term" value="a number"><mrk id="2" type="comment">two</mrk></mrk>',
    );
  });
});

describe("protected content", () => {
  const xml = 'a<mrk id="n" translate="no">b<ph id="1"/><mrk id="y" translate="yes">c</mrk>d</mrk>e';

  test("folds with its markers, and unfolds to what it was", () => {
    const fragment = read(xml);
    const shown = fragment.codedText;
    fragment.hideProtectedContent().hideProtectedContent();
    expect(fragment.codedText).toBe("a\uE106\uE110c\uE106\uE111e");
    expect([fragment.plainText, fragment.toXLIFF(), fragment.getOwnTags()]).toEqual(["abcde", xml, []]);
    expect([...fragment.getIterable("text")]).toEqual(["a", "c", "e"]);
    expect(fragment.showProtectedContent().codedText).toBe(shown);
  });

  test("a tag can be removed from it, and deleting it removes its tags", () => {
    const fragment = read(xml);
    const [code] = fragment.getIterable("code");
    expect(fragment.hideProtectedContent().remove(code).toXLIFF()).toBe(xml.replace('<ph id="1"/>', ""));
    expect(getErrorCode(fragment, () => fragment.remove(code))).toBe("unknown-tag");
    expect([fragment.delete(1, 6).toXLIFF(), fragment.tags.size]).toEqual(["ae", 0]);
  });

  test("runs across fragments", () => {
    const store = new Store();
    const parts = ['a<sm id="n" translate="no"/>b', "c", 'd<em startRef="n"/>e'].map((each) => read(each, store));
    Fragment.hideProtectedContent(parts);
    expect(parts.map((part) => [...part.getIterable("text")])).toEqual([["a"], [], ["e"]]);
  });

  test("text with the reserved characters stays text, however much of it there is", () => {
    const text = "\uE101\uE110 \uE106x".repeat(TAGREF_MAX);
    const fragment = new Fragment().append(text).showProtectedContent();
    expect([fragment.plainText, fragment.toXLIFF(), ...fragment]).toEqual([text, text, text]);
    expect(fragment.hasTag).toBe(false);
    expect(read(text).equals(fragment.clone())).toBe(true);
    expect(fragment.delete(0, 2).plainText).toBe(text.slice(1));
  });
});

describe("queries", () => {
  const fragment = read(
    '<pc id="w">a<sm id="m"/></pc><pc id="p">b</pc><em startRef="m"/><sc id="i" isolated="yes"/><mrk id="e"/>',
  );

  test("span status", () => {
    const statuses = [...fragment.getOwnTagsStatus()].map(([tag, status]) => `${tag.id} ${status}`);
    expect([...new Set(statuses)]).toEqual([
      "w not-well-formed",
      "m not-well-formed",
      "p well-formed",
      "i isolated",
      "e well-formed",
    ]);
    const [w, , , p] = fragment.getOwnTags();
    expect(fragment.getWellFormedClosing(w)).toBeUndefined();
    expect(fragment.getWellFormedClosing(p)).toBe(fragment.getTagAt(10));
    expect([fragment.getOpeningPosition(p), fragment.getClosingPosition(p), fragment.getClosingPosition("i")]).toEqual([
      7, 10, -1,
    ]);
    expect(fragment.getTag(fragment.tags.getKey(p))).toBe(p);
    expect([...fragment.getIterable("marker")].every((tag) => tag instanceof MTag)).toBe(true);
  });

  test("positions", () => {
    expect([0, 1, 2].map((position) => fragment.getCodedTextPosition(position, true))).toEqual([0, 3, 10]);
    expect([0, 1, 2].map((position) => fragment.getCodedTextPosition(position, false))).toEqual([2, 9, 20]);
    expect([2, 3, 9, 20].map((position) => fragment.getPlainTextPosition(position))).toEqual([0, 1, 1, 2]);
    expect([fragment.hasContentAfter(12), hasContentAfter(fragment.codedText, 16)]).toEqual([true, false]);
    const hidden = read('a<mrk id="n" translate="no">bc</mrk>\uE101d').hideProtectedContent();
    expect(hidden.getTagAt(1)).toBeInstanceOf(PCont);
    expect([1, 2, 3, 4].map((position) => hidden.getCodedTextPosition(position, true))).toEqual([1, 1, 3, 5]);
    expect([1, 2, 3, 4].map((position) => hidden.getCodedTextPosition(position, false))).toEqual([1, 3, 3, 5]);
  });

  test("direction", () => {
    const target = new Fragment(Object.assign(new Store(), { targetDir: "rtl" }), { target: true });
    expect([target.dir, target.resolvedDir, target.clone().resolvedDir]).toEqual(["inherited", "rtl", "rtl"]);
    expect(Object.assign(target, { dir: "ltr" }).resolvedDir).toBe("ltr");
    expect([target.isEmpty, fragment.isEmpty, fragment.hasTag]).toEqual([true, false, true]);
  });

  test("equality", () => {
    expect(read('<pc id="1">a</pc>').equals(read('<sc id="1" canOverlap="no"/>a<ec startRef="1"/>'))).toBe(true);
    expect(read('<pc id="1">a</pc>').equals(read('<sc id="1"/>a<ec startRef="1"/>'))).toBe(false);
    expect(read("a").equals("a")).toBe(false);
  });
});

test("a split covers the text, and the halves of a span find each other", () => {
  const fragment = read(' <pc id="1">One. Two.</pc>');
  const parts = fragment.split([
    { start: 1, end: 7 },
    { start: 8, end: 14 },
  ]);
  expect(parts.map((part) => [part.fragment.toXLIFF(), part.ignorable])).toEqual([
    [" ", true],
    ['<sc id="1" canOverlap="no"/>One.', false],
    [" ", true],
    ['Two.<ec startRef="1" canOverlap="no"/>', false],
  ]);
  expect(Fragment.join(parts).toXLIFF()).toBe(fragment.toXLIFF());
});
