// The reference semantics of a pattern's AST: a simple recursive backtracker, like Java's.
import { findGraphemeBoundaries, findWordBoundaries } from "../../src/break/boundaries.ts";
import { foldSet } from "../../src/regex/syntax/named-sets.ts";
import { contains, createRange } from "../../src/unicodeset/inversion-list.ts";

/** The offsets of a text that are not inside a surrogate pair. */
export function getPositions(text) {
  const positions = [0];
  for (const character of text) positions.push(positions.at(-1) + character.length);
  return positions;
}

/** Thrown when the reference exceeds its step budget. The property case is then discarded. */
export class StepLimitError extends Error {}

export function createReferenceMatcher(text, budget = 200_000) {
  const positions = getPositions(text);
  const after = (position) => positions.find((each) => each > position);
  const before = (position) => positions.findLast((each) => each < position);
  const isInSet = (set, position) =>
    position !== undefined && position < text.length && contains(set, text.codePointAt(position));
  let steps = 0;

  /** The first truthy result of `then(end, captures)` over the matches from `at`, in order of preference. */
  function match(node, at, captures, resume, then) {
    if (++steps > budget) throw new StepLimitError();
    const matchNode = (part, from, captured, next) => match(part, from, captured, resume, next);
    const first = (part, from) => matchNode(part, from, captures, (end, captured) => ({ end, captured }));
    const continueIf = (condition) => condition !== (node.negated ?? false) && then(at, captures);
    switch (node.type) {
      case "set":
        return isInSet(node.set, at) && then(after(at), captures);
      case "sequence": {
        const rest = (index) => (from, captured) =>
          index === node.items.length
            ? then(from, captured)
            : matchNode(node.items[index], from, captured, rest(index + 1));
        return rest(0)(at, captures);
      }
      case "choice":
        return node.items.reduce((found, item) => found || matchNode(item, at, captures, then), false);
      case "repeat": {
        const matchIteration = (count, from, captured) => {
          const more = () =>
            count < node.max &&
            matchNode(node.body, from, captured, (end, inner) =>
              end === from ? then(end, inner) : matchIteration(count + 1, end, inner),
            );
          if (count < node.min) return more();
          return node.lazy ? then(from, captured) || more() : more() || then(from, captured);
        };
        return matchIteration(0, at, captures);
      }
      case "atomic": {
        const found = first(node.body, at);
        return found && then(found.end, found.captured);
      }
      case "group":
        return matchNode(node.body, at, captures, (end, captured) =>
          then(end, { ...captured, [node.index]: text.slice(at, end) }),
        );
      case "look": {
        const endingHere = (start) =>
          matchNode(node.body, start, captures, (end, captured) => end === at && { captured });
        const found = node.behind
          ? positions.filter((start) => start <= at).reduceRight((result, start) => result || endingHere(start), false)
          : first(node.body, at);
        return node.negated ? !found && then(at, captures) : found && then(at, found.captured);
      }
      case "wordBoundary":
        return continueIf(isInSet(node.set, before(at)) !== isInSet(node.set, at));
      case "boundary":
        return continueIf((node.unit === "word" ? findWordBoundaries : findGraphemeBoundaries)(text).includes(at));
      case "resume":
        return continueIf(at === resume);
      case "backreference": {
        if (captures[node.index] === undefined) return false;
        const same = (character) => ({ type: "set", set: foldSet(createRange(character.codePointAt(0)), node.fold) });
        return matchNode({ type: "sequence", items: [...captures[node.index]].map(same) }, at, captures, then);
      }
    }
  }

  /** The matches of `pattern` followed by `following`, scanning as a break rule does, as `[start, end]` of `pattern`. */
  function scan(pattern, following = { type: "sequence", items: [] }) {
    const found = [];
    for (let resume = 0; resume !== undefined;) {
      const from = (start) =>
        match(pattern, start, {}, resume, (end, captured) =>
          match(following, end, captured, resume, () => [start, end]),
        );
      const next = positions.filter((start) => start >= resume).reduce((result, start) => result || from(start), false);
      if (!next) break;
      found.push(next);
      resume = next[1] > next[0] ? next[1] : after(next[1]);
    }
    return found;
  }

  /** Whether some text that ends at `position` matches `pattern`, and `following` matches from there. */
  function holds(pattern, following, position) {
    const rest = (end, captured) => end === position && match(following, end, captured, 0, () => true);
    return positions.some((start) => start <= position && match(pattern, start, {}, 0, rest));
  }

  return { scan, holds };
}
