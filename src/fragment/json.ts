// Inline content as plain data: the JSON of a fragment, and the form in which a `Unit` holds its segments.
import { checkChoice, checkString, createArgumentError } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import { getUnfoldedContent } from "./content.ts";
import type { Note, Tags } from "./store.ts";
import { type CodeJSON, CTag, createMarker, type Directionality, type MarkerJSON, type Tag } from "./tags.ts";

export const JSON_VERSION = 1;

/** A code or a marker, as plain data. */
export type TagJSON = CodeJSON | MarkerJSON;

/** Runs of text and tags, in order. */
export type ContentJSON = readonly (string | TagJSON)[];

/** A fragment, as plain data. */
export interface FragmentJSON {
  readonly version: number;
  readonly content: ContentJSON;
  readonly target?: boolean;
  readonly dir?: Directionality;
  /** The notes that its markers point at. */
  readonly notes?: readonly Note[];
}

export const createTag = (json: TagJSON): Tag => (json.kind === "code" ? new CTag(json) : createMarker(json));

export const getTags = (content: ContentJSON | undefined): TagJSON[] =>
  content?.filter((item) => typeof item !== "string") ?? [];

export function decodeContent(codedText: string, tags: Tags): ContentJSON {
  return getUnfoldedContent(codedText, tags).map((item) => (typeof item === "string" ? item : item.toJSON()));
}

/** Adds the tags of `content` to `tags`, and returns its coded text. */
export function encodeContent(content: ContentJSON, tags: Tags): string {
  return tags.edit(() =>
    content.map((item) => (typeof item === "string" ? tags.encode(item) : tags.add(createTag(item)))).join(""),
  );
}

export function checkJsonVersion(json: { readonly version: number }, className: string): void {
  if (typeof json !== "object" || json === null)
    throw createArgumentError(`The JSON of ${className}`, "an object", json);
  if (json.version === JSON_VERSION) return;
  const reason = `The JSON of ${className} has the version ${JSON.stringify(json.version)}, and this release reads version ${JSON_VERSION}.`;
  throw new SrxkitError("invalid-argument", reason);
}

export function checkArray(value: unknown, subject: string): void {
  if (!Array.isArray(value)) throw createArgumentError(subject, "an array", value);
}

export function checkContent(content: ContentJSON): void {
  checkArray(content, "The content");
  for (const tag of getTags(content)) {
    checkChoice(tag?.kind, "The kind of a tag", ["code", "marker"]);
    checkArray(tag.extAttributes ?? [], "The extAttributes of a tag");
    for (const attribute of tag.extAttributes ?? []) checkString(attribute?.value, "The value of an attribute");
    if (tag.kind === "code") checkArray(tag.subFlows ?? [], "The subFlows of a code");
    createTag(tag);
  }
}

export function readNotes(notes: readonly Note[] = []): Note[] {
  checkArray(notes, "The notes");
  return notes.map((note) => {
    checkString(note?.id, "The id of a note");
    checkString(note.text, "The text of a note");
    return { id: note.id, text: note.text };
  });
}
