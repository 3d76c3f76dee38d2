// The file being edited, and the edits. An edit makes a new draft that shares all it did not change with the old one.
// So undo is a list of drafts, and whatever is derived from a part can be cached by that part's identity.
import type { MarkupFormat } from "../../markup/formats.ts";
import type { Content } from "../../srx/document/content.ts";
import type { DocumentOptions, LanguageMap, Rule, Sample } from "../../srx/model.ts";

/** A file's content, and what is selected in it. No part is ever changed in place. */
export interface Draft extends Readonly<Content> {
  /** The group that is shown. Undefined only if there is none. */
  readonly group: string | undefined;
  /** The index of the selected rule in `group`, or -1. */
  readonly rule: number;
  /** The index of the selected map, or -1. */
  readonly map: number;
  /** How the sample is read, if not as text with inline codes. */
  readonly markup?: MarkupFormat | undefined;
  /** Whether the file started as the built-in rules, which run with `lineBreaks: "auto"`. */
  readonly isBuiltIn?: boolean | undefined;
  /** The sample's language at the last edit of a rule. Saving stores it, so that the file reopens in that language. */
  readonly editedLanguage?: string | undefined;
}

export type Edit = (draft: Draft) => Draft;

/** The position of a rule. `number` counts from 1, as in the library's explanations and findings. */
export interface RulePosition {
  readonly group: string;
  readonly number: number;
}

export function getShownRules({ languageRules, group }: Draft): Rule[] {
  return (group !== undefined && languageRules.get(group)) || [];
}

export function getRule({ languageRules }: Draft, { group, number }: RulePosition): Rule | undefined {
  return languageRules.get(group)?.[number - 1];
}

const clamp = (index: number, length: number): number => Math.min(Math.max(index, 0), length - 1);

/** The edits of one list of a draft. Each acts at the selected item, and leaves the selection on its result. */
export interface ListEdits<Item> {
  add(item: Item, index: number): Edit;
  change(changes: Partial<Item>): Edit;
  moveTo(index: number): Edit;
  readonly duplicate: Edit;
  readonly remove: Edit;
}

function createListEdits<Item extends object>(
  read: (draft: Draft) => [items: Item[], selected: number],
  write: (draft: Draft, items: Item[], selected: number) => Draft,
): ListEdits<Item> {
  const editSelected =
    (change: (items: Item[], selectedIndex: number) => number): Edit =>
    (draft) => {
      const [items, selectedIndex] = read(draft);
      if (items[selectedIndex] === undefined) return draft;
      const copy = [...items];
      const selected = change(copy, selectedIndex);
      const isSame = copy.length === items.length && copy.every((item, index) => item === items[index]);
      return isSame ? draft : write(draft, copy, clamp(selected, copy.length));
    };
  return {
    add: (item, index) => (draft) => {
      const [items] = read(draft);
      return write(draft, items.toSpliced(index, 0, item), index);
    },
    change: (changes) =>
      editSelected((items, selectedIndex) => {
        items[selectedIndex] = { ...items[selectedIndex], ...changes };
        return selectedIndex;
      }),
    moveTo: (index) =>
      editSelected((items, selectedIndex) => {
        const to = clamp(index, items.length);
        items.splice(to, 0, ...items.splice(selectedIndex, 1));
        return to;
      }),
    duplicate: editSelected((items, selectedIndex) => {
      items.splice(selectedIndex + 1, 0, { ...items[selectedIndex] });
      return selectedIndex + 1;
    }),
    remove: editSelected((items, selectedIndex) => {
      items.splice(selectedIndex, 1);
      return selectedIndex;
    }),
  };
}

/** The edits of the group that is shown. */
export const ruleEdits: ListEdits<Rule> = createListEdits(
  (draft) => [getShownRules(draft), draft.rule],
  (draft, rules, rule) =>
    draft.group === undefined
      ? draft
      : { ...draft, languageRules: new Map(draft.languageRules).set(draft.group, rules), rule },
);

export const mapEdits: ListEdits<LanguageMap> = createListEdits(
  (draft) => [draft.languageMaps, draft.map],
  (draft, languageMaps, map) => ({ ...draft, languageMaps, map }),
);

export const selectRule =
  ({ group, number }: RulePosition): Edit =>
  (draft) => {
    const rules = draft.languageRules.get(group);
    return rules ? { ...draft, group, rule: clamp(number - 1, rules.length) } : draft;
  };

export const selectMap =
  (index: number): Edit =>
  (draft) => ({ ...draft, map: clamp(index, draft.languageMaps.length) });

/** Moves the selected rule to the start of another group, where no rule of that group can shadow it. */
export const moveRuleToGroup =
  (group: string): Edit =>
  (draft) => {
    const rule = getShownRules(draft)[draft.rule];
    if (!rule || group === draft.group || !draft.languageRules.has(group)) return draft;
    return ruleEdits.add(rule, 0)({ ...ruleEdits.remove(draft), group });
  };

/** Adds an empty group and shows it. With a `pattern`, it also gets a map, ahead of all others. */
export const addGroup =
  (name: string, comment: string, pattern: string): Edit =>
  (draft) => {
    const languageRules = new Map(draft.languageRules).set(name, []);
    const groupComments = new Map(draft.groupComments).set(name, comment);
    const added = { ...draft, languageRules, groupComments, group: name, rule: -1 };
    return pattern === "" ? added : mapEdits.add({ pattern, ruleName: name }, 0)(added);
  };

/** Gives the shown group a name and a comment. It keeps its index and its maps. */
export const changeGroup =
  (name: string, comment: string): Edit =>
  (draft) => {
    const renameKey = <Value>(map: Map<string, Value>): Map<string, Value> =>
      new Map([...map].map(([key, value]) => [key === draft.group ? name : key, value]));
    return {
      ...draft,
      languageRules: renameKey(draft.languageRules),
      groupComments: renameKey(draft.groupComments).set(name, comment),
      languageMaps: draft.languageMaps.map((map) => (map.ruleName === draft.group ? { ...map, ruleName: name } : map)),
      group: name,
    };
  };

/** Removes the shown group, with the maps that name it. */
export const removeGroup: Edit = (draft) => {
  const omitGroup = <Value>(map: Map<string, Value>): Map<string, Value> =>
    new Map([...map].filter(([key]) => key !== draft.group));
  const languageRules = omitGroup(draft.languageRules);
  const languageMaps = draft.languageMaps.filter((map) => map.ruleName !== draft.group);
  const selectedIndex = [...draft.languageRules.keys()].indexOf(draft.group as string);
  const group = [...languageRules.keys()][clamp(selectedIndex, languageRules.size)];
  const rest = { ...draft, languageRules, languageMaps, groupComments: omitGroup(draft.groupComments), group };
  return { ...rest, rule: clamp(0, getShownRules(rest).length), map: clamp(draft.map, languageMaps.length) };
};

export const changeFile =
  (changes: Partial<Pick<Draft, "cascade" | "comments" | "headerComments" | "markup">>): Edit =>
  (draft) => ({ ...draft, ...changes });

export const changeOptions =
  (changes: Partial<DocumentOptions>): Edit =>
  (draft) => ({ ...draft, options: { ...draft.options, ...changes } });

export const changeSample =
  (changes: Partial<Sample>): Edit =>
  (draft) => ({ ...draft, sample: { ...draft.sample, ...changes } });
