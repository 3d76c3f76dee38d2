// Writes text and tags as the inline content of XLIFF 2.

import { SrxkitError } from "../core/errors.ts";
import { ITS_NAMESPACE, XML_NAMESPACE } from "../xml/nodes.ts";
import { getTagStatuses, type TagStatus } from "./pairing.ts";
import type { Tags } from "./store.ts";
import { CTag, type ExtAttribute, type MTag, type Tag, TermTag } from "./tags.ts";
import { type Attributes, writeAttributes, writeText } from "./write-xml.ts";

/** How a fragment is written as XLIFF 2. */
export interface ToXliffOptions {
  /** Whether codes get a `dataRef` that points into what {@link Store.getOriginalData} gives. */
  readonly withOriginalData?: boolean;
  /** The namespaces, by prefix, that are declared around the content. Others are declared on the tag that uses them. */
  readonly namespaces?: Readonly<Record<string, string>>;
}

export function writeInline(content: readonly (string | Tag)[], tags: Tags, options: ToXliffOptions): string {
  const statuses = getTagStatuses(
    content.filter((item) => typeof item !== "string"),
    tags,
  );
  const writeTag = (tag: Tag): string => {
    const status = statuses.get(tag);
    return tag instanceof CTag ? writeCode(tag, status, tags, options) : writeMarker(tag, status, options);
  };
  return content.map((item) => (typeof item === "string" ? writeText(item) : writeTag(item))).join("");
}

function writeCode(code: CTag, status: TagStatus | undefined, tags: Tags, options: ToXliffOptions): string {
  const { id, tagType, canOverlap } = code;
  const span: Attributes = {
    canCopy: code.canCopy ? undefined : "no",
    canDelete: code.canDelete ? undefined : "no",
    canReorder: code.canReorder === "yes" ? undefined : code.canReorder,
    type: code.type,
    subType: code.subType,
    copyOf: code.copyOf,
  };
  const getOwnAttributes = (half: CTag, suffix = ""): Attributes => ({
    [`disp${suffix}`]: half.disp,
    [`equiv${suffix}`]: half.equiv,
    [`subFlows${suffix}`]: half.subFlows.join(" ") || undefined,
    [`dataRef${suffix}`]: options.withOriginalData ? half.dataRef : undefined,
  });
  const extensions = getExtensionAttributes(code.extAttributes, options);
  if (tagType === "standalone")
    return `<ph${writeAttributes({ id, ...span, ...getOwnAttributes(code), ...extensions })}/>`;

  const dir = code.dir === "inherited" ? undefined : code.dir;
  const closing = tags.getClosingTag(id) as CTag;
  // A <pc> cannot hold the extension attributes of its end.
  if (status === "well-formed" && closing.extAttributes.length === 0) {
    if (tagType === "closing") return "</pc>";
    const halves = { ...getOwnAttributes(code, "Start"), ...getOwnAttributes(closing, "End") };
    return `<pc${writeAttributes({ id, canOverlap: canOverlap ? "yes" : undefined, ...span, dir, ...halves, ...extensions })}>`;
  }
  const rest = { canOverlap: canOverlap ? undefined : "no", ...span, ...getOwnAttributes(code), ...extensions };
  if (tagType === "closing" && status !== "isolated") return `<ec${writeAttributes({ startRef: id, ...rest })}/>`;
  const isolated = status === "isolated" ? "yes" : undefined;
  return `<${tagType === "opening" ? "sc" : "ec"}${writeAttributes({ id, ...rest, dir, isolated })}/>`;
}

function writeMarker(marker: MTag, status: TagStatus | undefined, options: ToXliffOptions): string {
  const { id, type, value, ref, translate } = marker;
  if (marker.tagType === "closing")
    return status === "well-formed" ? "</mrk>" : `<em${writeAttributes({ startRef: id })}/>`;
  const extensions = [...marker.extAttributes];
  if (marker instanceof TermTag && marker.termConfidence !== undefined) {
    extensions.push({ namespace: ITS_NAMESPACE, name: "its:termConfidence", value: String(marker.termConfidence) });
  }
  const attributes = writeAttributes({
    id,
    type: type === "generic" ? undefined : type,
    translate: translate === undefined ? undefined : translate ? "yes" : "no",
    value,
    ref,
    ...getExtensionAttributes(extensions, options),
  });
  return status === "well-formed" ? `<mrk${attributes}>` : `<sm${attributes}/>`;
}

const PREFIXED_NAME = /^(?!xmlns:)([A-Za-z_\xC0-\uD7FF][\w.\xB7-\uD7FF-]*):[A-Za-z_\xC0-\uD7FF][\w.\xB7-\uD7FF-]*$/;

function getExtensionAttributes(extensions: readonly ExtAttribute[], { namespaces }: ToXliffOptions): Attributes {
  const attributes: Attributes = {};
  const namespaceByPrefix = new Map([["xml", XML_NAMESPACE]]);
  for (const { namespace, name, value } of extensions) {
    const prefix = PREFIXED_NAME.exec(name)?.[1];
    if (prefix === undefined || !namespace || (namespaceByPrefix.get(prefix) ?? namespace) !== namespace) {
      const reason = `The extension attribute "${name}" needs an XML name with a prefix, and one namespace for it.`;
      throw new SrxkitError("invalid-argument", reason);
    }
    if (!namespaceByPrefix.has(prefix) && namespaces?.[prefix] !== namespace) attributes[`xmlns:${prefix}`] = namespace;
    namespaceByPrefix.set(prefix, namespace);
    attributes[name] = value;
  }
  return attributes;
}
