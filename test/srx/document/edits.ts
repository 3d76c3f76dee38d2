// Random edits of a document, of every kind that a program or the workbench can make.
import * as fc from "fast-check";

const text = fc.string({ unit: fc.constantFrom(..." \n&<>\"']\\aé🙂"), maxLength: 4 });
const FLAGS = ["segmentSubFlows", "includeStartCodes", "includeEndCodes", "trimCodes", "useIcu4JBreakRules"];

const pick = (list, index) => list[index % list.length];
const pickRules = (document, index) => pick([...document.languageRules.values()], index) ?? [];
const move = (list, from, to) => list.splice(to % (list.length || 1), 0, ...list.splice(from % (list.length || 1), 1));
const change = (list, index, getValues) =>
  list.length > 0 && Object.assign(pick(list, index), getValues(pick(list, index)));

const EDITS = [
  (doc, a, b, word) => pickRules(doc, a).splice(b % 5, 0, { break: b % 2 === 0, before: word, after: "x" }),
  (doc, a, b) => pickRules(doc, a).splice(b % (pickRules(doc, a).length || 1), 1),
  (doc, a, b) => move(pickRules(doc, a), b, a),
  (doc, a, b, word) => change(pickRules(doc, a), b, () => ({ before: word })),
  (doc, a, b, word) => change(pickRules(doc, a), b, () => ({ after: word })),
  (doc, a, b, word) => change(pickRules(doc, a), b, () => ({ comment: word.trim() })),
  (doc, a, b) => change(pickRules(doc, a), b, (rule) => ({ break: !rule.break })),
  (doc, a, b) => change(pickRules(doc, a), b, (rule) => ({ active: rule.active === false })),
  (doc, a, _, word) => doc.addLanguageRule(word, pickRules(doc, a).slice(0, 2)),
  (doc, a) => doc.languageRules.delete(pick([...doc.languageRules.keys()], a)),
  (doc, a, _, word) => doc.groupComments.set(pick([...doc.languageRules.keys()], a), word.trim()),
  (doc, a, _, word) => doc.languageMaps.splice(a % 3, 0, { pattern: word, ruleName: "main" }),
  (doc, a) => doc.languageMaps.splice(a % (doc.languageMaps.length || 1), 1),
  (doc, a, b) => move(doc.languageMaps, a, b),
  (doc, a, _, word) => change(doc.languageMaps, a, () => ({ pattern: word })),
  (doc, a) => Object.assign(doc.options, { [pick(FLAGS, a)]: !doc.options[pick(FLAGS, a)] }),
  (doc, _a, _b, word) => Object.assign(doc.options, { maskRule: word }),
  (doc, _a, _b, word) => Object.assign(doc.sample, { text: word, language: "fi" }),
  (doc, a, _, word) => Object.assign(doc, { [pick(["comments", "headerComments"], a)]: word.trim() }),
  (doc) => Object.assign(doc, { cascade: !doc.cascade }),
];

/** A function that makes a few edits. It prints as the list of them. */
export const edits = fc
  .array(fc.tuple(fc.nat(EDITS.length - 1), fc.nat(999), fc.nat(999), text), { minLength: 1, maxLength: 5 })
  .map((steps) => {
    const edit = (document) => {
      for (const [kind, a, b, word] of steps) EDITS[kind](document, a, b, word);
    };
    return Object.assign(edit, { [fc.toStringMethod]: () => JSON.stringify(steps) });
  });
