import type { Tags } from "./store.ts";
import type { Tag } from "./tags.ts";

/**
 * The pairing status of a tag. `isolated`: the unit lacks its other half. `well-formed`: the other half is in the same
 * fragment, and so are both halves of every span between them. `not-well-formed`: anything else.
 */
export type TagStatus = "isolated" | "not-well-formed" | "well-formed";

/**
 * The status of each half in `sequence`, in one pass. A span is well formed if the same spans are open after it as
 * before it: that is, if it closes as the latest open one, and at the depth that it opened at.
 */
export function getTagStatuses(sequence: readonly Tag[], tags: Tags): Map<Tag, TagStatus> {
  const statuses = new Map<Tag, TagStatus>();
  const opened: Tag[] = [];
  const depthByOpenTag = new Map<Tag, number>();
  let depth = 0;
  for (const tag of sequence) {
    if (tag.tagType === "standalone") continue;
    const other = tag.tagType === "opening" ? tags.getClosingTag(tag.id) : tags.getOpeningTag(tag.id);
    statuses.set(tag, other ? "not-well-formed" : "isolated");
    if (tag.tagType === "opening") {
      opened.push(tag);
      depthByOpenTag.set(tag, depth++);
      continue;
    }
    depth--;
    if (other === undefined) continue;
    if (opened.at(-1) === other && depthByOpenTag.get(other) === depth) {
      statuses.set(other, "well-formed").set(tag, "well-formed");
    }
    depthByOpenTag.delete(other);
    while (opened.length > 0 && !depthByOpenTag.has(opened.at(-1) as Tag)) opened.pop();
  }
  return statuses;
}
