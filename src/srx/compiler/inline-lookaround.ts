// Rules for backtracking engines often put their context into look-around: `\.(?<=Dr\.)` and `(?=\s)`. Here each
// look-around is a run of its own, and hidden from the prefilter. So it becomes plain text again.
import { createChoice, createLookBehind, createSequence, type Node, simplifyNode } from "../../regex/index.ts";

const getItems = (node: Node): readonly Node[] => (node.type === "sequence" ? node.items : [node]);

/** What a positive look-around in that direction asks for, or a choice of them. */
function getLookBody(node: Node | undefined, isBehind: boolean): Node | undefined {
  if (node?.type === "look") return node.behind === isBehind && !node.negated ? node.body : undefined;
  if (node?.type !== "choice") return undefined;
  const bodies = node.items.map((item) => getLookBody(item, isBehind));
  return bodies.includes(undefined) ? undefined : createChoice(bodies as Node[]);
}

/** A pattern whose matches end where those of `node` do, but start with the text that it looks behind for. */
export function inlineLookBehinds(node: Node): Node {
  if (node.type === "choice") return createChoice(node.items.map(inlineLookBehinds));
  const items = getItems(node);
  const body = items[0]?.type === "choice" ? items[0] : getLookBody(items[0], true);
  if (body) return createSequence([inlineLookBehinds(body), ...items.slice(1)]);
  // The look-behind may follow the first character. Then the two are swapped.
  const at = items.findIndex((item) => item.type !== "look");
  const whole = getLookBody(items[at + 1], true);
  if (!whole || items[at].type !== "set") return node;
  return createSequence([
    inlineLookBehinds(whole),
    createLookBehind(createSequence(items.slice(0, at + 1))),
    ...items.slice(at + 2),
  ]);
}

/** Simplified patterns, without `\G` or back-references, that decide the same positions as `before` and `after`. */
export function inlineLookArounds(before: Node, after: Node, isBreak: boolean): [before: Node, after: Node] {
  const [lefts, rights] = [[...getItems(before)], [...getItems(after)]];
  // An exception's look-aheads at the end of `before` may as well open `after`, where streams handle them better.
  for (let at = lefts.length - 1; !isBreak && at > 0; at--) {
    const item = lefts[at];
    if (item.type === "look" && !item.behind) rights.unshift(...lefts.splice(at, 1));
    else if (!getLookBody(item, true)) break;
  }
  // A break rule's scan goes on from the end of `before` either way. A longer match could overlap the next.
  const ending = isBreak && rights.length === 0 && lefts.length > 1 ? lefts : rights;
  const ahead = getLookBody(ending[ending.length - 1], false);
  if (ahead) {
    ending.pop();
    rights.push(ahead);
  }
  return [
    simplifyNode(isBreak ? createSequence(lefts) : inlineLookBehinds(createSequence(lefts))),
    simplifyNode(createSequence(rights)),
  ];
}
