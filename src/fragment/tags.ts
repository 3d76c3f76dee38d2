// The targets of the references in coded text. The two halves of a span are two tags with one id. What
// XLIFF gives the whole span, such as its type, they hold in one shared record, so that they can never disagree.
import { checkChoice, checkOptions, checkString } from "../core/arguments.ts";
import { checkId } from "./write-xml.ts";

/** Which end of a span a tag is. A standalone code has no span. */
export type TagType = "opening" | "closing" | "standalone";

/** The direction of text. `inherited` takes that of what encloses it. */
export type Directionality = "ltr" | "rtl" | "auto" | "inherited";

/** Whether a code may move. `firstNo` starts a sequence that must stay in order, and `no` continues it. */
export type CanReorder = "yes" | "firstNo" | "no";

/** An attribute from a namespace other than that of the XLIFF core. */
export interface ExtAttribute {
  readonly namespace: string;
  /** The name with its prefix, such as `fs:fs`. */
  readonly name: string;
  readonly value: string;
}

/** What the two halves of a code share. */
export interface CodeSpanProperties {
  type?: string;
  subType?: string;
  canCopy?: boolean;
  canDelete?: boolean;
  canReorder?: CanReorder;
  canOverlap?: boolean;
  copyOf?: string;
  dir?: Directionality;
}

/** What a {@link CTag} is made from. */
export interface CTagInit extends CodeSpanProperties {
  tagType: TagType;
  id: string;
  data?: string;
  dataRef?: string;
  disp?: string;
  equiv?: string;
  subFlows?: readonly string[];
  extAttributes?: readonly ExtAttribute[];
}

/** What the two halves of a marker share. */
export interface MarkerProperties {
  type?: string;
  value?: string;
  ref?: string;
  translate?: boolean;
  /** Only for a {@link TermTag}. */
  termConfidence?: number;
  extAttributes?: readonly ExtAttribute[];
}

/** What an {@link MTag} is made from. */
export interface MTagInit extends MarkerProperties {
  /** By default `opening`. */
  tagType?: "opening" | "closing";
  id: string;
}

/** A {@link CTag} as plain data. */
export interface CodeJSON extends CTagInit {
  kind: "code";
}

/** An {@link MTag} as plain data. */
export interface MarkerJSON extends MTagInit {
  kind: "marker";
  tagType: "opening" | "closing";
}

/** A code or a marker. */
export type Tag = CTag | MTag;

/** What codes and markers have in common. */
abstract class SpanTag<Shared extends object> {
  readonly tagType: TagType;
  /** Unique on its side of a unit, apart from the tag's other half. */
  readonly id: string;
  /** Only the values that were set, so that either half can fill in what the other leaves out. */
  protected shared: Shared;

  protected constructor(tagType: TagType, id: string, shared: Shared) {
    checkId(id, "The id of a tag");
    this.tagType = tagType;
    this.id = id;
    this.shared = Object.fromEntries(Object.entries(shared).filter(([, value]) => value != null)) as Shared;
  }

  /** @internal Makes this opening tag and `closing` one span. Where both set a value, this one's holds. */
  pairWith(closing: SpanTag<object>): void {
    this.shared = { ...closing.shared, ...this.shared };
    closing.shared = this.shared;
  }
}

/** A tag of an inline code: markup of the original document, such as `<b>`. */
export class CTag extends SpanTag<CodeSpanProperties> {
  /** The original markup. */
  data: string | undefined;
  /** The id of the `<data>` element that holds the original markup. */
  dataRef: string | undefined;
  /** What to show a translator in place of the code. */
  disp: string | undefined;
  /** The plain text that the code amounts to, such as a line feed for `<br/>`. */
  equiv: string | undefined;
  /** The ids of the units that hold text from inside the code. */
  subFlows: string[];
  extAttributes: ExtAttribute[];

  constructor(init: CTagInit) {
    checkOptions(init);
    const { tagType, id, type, subType, canCopy, canDelete, canReorder, canOverlap, copyOf, dir } = init;
    checkChoice(tagType, "The tagType of a code", ["opening", "closing", "standalone"]);
    super(tagType, id, { type, subType, canCopy, canDelete, canReorder, canOverlap, copyOf, dir });
    this.data = checkOptionalString(init.data, "The data of a code");
    this.dataRef = checkOptionalString(init.dataRef, "The dataRef of a code");
    this.disp = checkOptionalString(init.disp, "The disp of a code");
    this.equiv = checkOptionalString(init.equiv, "The equiv of a code");
    this.subFlows = [...(init.subFlows ?? [])];
    this.extAttributes = [...(init.extAttributes ?? [])];
  }

  /** One of `fmt`, `ui`, `quote`, `link`, `image` and `other`. */
  get type(): string | undefined {
    return this.shared.type;
  }
  set type(value: string | undefined) {
    this.shared.type = value;
  }

  /** A finer type, with a prefix, such as `xlf:b`. */
  get subType(): string | undefined {
    return this.shared.subType;
  }
  set subType(value: string | undefined) {
    this.shared.subType = value;
  }

  /** Whether a translation may repeat the code. True by default. */
  get canCopy(): boolean {
    return this.shared.canCopy ?? true;
  }
  set canCopy(value: boolean) {
    this.shared.canCopy = value;
  }

  /** Whether a translation may leave the code out. True by default. */
  get canDelete(): boolean {
    return this.shared.canDelete ?? true;
  }
  set canDelete(value: boolean) {
    this.shared.canDelete = value;
  }

  /** `yes` by default. A span that is `firstNo` reads `no` on its closing tag. */
  get canReorder(): CanReorder {
    const value = this.shared.canReorder ?? "yes";
    return value === "firstNo" && this.tagType === "closing" ? "no" : value;
  }
  set canReorder(value: CanReorder) {
    this.shared.canReorder = value;
  }

  /** Whether the span may enclose just one half of another. False by default. */
  get canOverlap(): boolean {
    return this.shared.canOverlap ?? false;
  }
  set canOverlap(value: boolean) {
    this.shared.canOverlap = value;
  }

  /** The id of the code that this one repeats. */
  get copyOf(): string | undefined {
    return this.shared.copyOf;
  }
  set copyOf(value: string | undefined) {
    this.shared.copyOf = value;
  }

  /** The direction of the text in the span. `inherited` by default. */
  get dir(): Directionality {
    return this.shared.dir ?? "inherited";
  }
  set dir(value: Directionality) {
    this.shared.dir = value;
  }

  /** A copy that shares nothing with this tag, with `changes` made to it. */
  clone(changes: Partial<CTagInit> = {}): CTag {
    return new CTag({ ...this.toJSON(), ...changes });
  }

  /** The properties that are set, as plain data. */
  toJSON(): CodeJSON {
    const { tagType, id, data, dataRef, disp, equiv, subFlows, extAttributes } = this;
    return omitUnset({
      kind: "code",
      tagType,
      id,
      ...this.shared,
      data,
      dataRef,
      disp,
      equiv,
      subFlows,
      extAttributes,
    });
  }

  /** Whether `other` is a code with the same properties. `dataRef` counts only where there is no `data`. */
  equals(other: unknown): boolean {
    const describe = (tag: CTag): string =>
      JSON.stringify([
        [tag.tagType, tag.id, tag.type, tag.subType, tag.canCopy, tag.canDelete, tag.canReorder, tag.copyOf],
        [tag.data ?? [tag.dataRef], tag.disp, tag.equiv, tag.subFlows, describeExtensions(tag)],
        tag.tagType === "standalone" || [tag.canOverlap, tag.dir],
      ]);
    return other instanceof CTag && describe(this) === describe(other);
  }
}

/** A tag of a marker: an annotation on a span of text. Its two halves share all their properties. */
export class MTag extends SpanTag<MarkerProperties> {
  constructor(init: MTagInit) {
    checkOptions(init);
    const { tagType = "opening", id, termConfidence, translate } = init;
    checkChoice(tagType, "The tagType of a marker", ["opening", "closing"]);
    super(tagType, id, {
      type: checkOptionalString(init.type, "The type of a marker"),
      value: checkOptionalString(init.value, "The value of a marker"),
      ref: checkOptionalString(init.ref, "The ref of a marker"),
      translate,
      termConfidence,
      extAttributes: init.extAttributes && [...init.extAttributes],
    });
  }

  /** `generic` (the default), `comment`, `term`, or a type with a prefix. */
  get type(): string {
    return this.shared.type ?? "generic";
  }
  set type(value: string) {
    this.shared.type = value;
  }

  get value(): string | undefined {
    return this.shared.value;
  }
  set value(value: string | undefined) {
    this.shared.value = value;
  }

  /** The address of what the marker points at, such as `#n=n1` for a note. */
  get ref(): string | undefined {
    return this.shared.ref;
  }
  set ref(value: string | undefined) {
    this.shared.ref = value;
  }

  /** Whether the span is to be translated. Undefined leaves that to what encloses it. */
  get translate(): boolean | undefined {
    return this.shared.translate;
  }
  set translate(value: boolean | undefined) {
    this.shared.translate = value;
  }

  get extAttributes(): ExtAttribute[] {
    this.shared.extAttributes ??= [];
    return this.shared.extAttributes as ExtAttribute[];
  }
  set extAttributes(value: ExtAttribute[]) {
    this.shared.extAttributes = value;
  }

  /** A copy that shares nothing with this tag, with `changes` made to it. */
  clone(changes: Partial<MTagInit> = {}): MTag {
    return createMarker({ ...this.toJSON(), ...changes });
  }

  /** The properties that are set, as plain data. */
  toJSON(): MarkerJSON {
    const tagType = this.tagType === "closing" ? "closing" : "opening";
    return omitUnset({ kind: "marker", tagType, id: this.id, ...this.shared });
  }

  /** Whether `other` is a marker with the same properties. */
  equals(other: unknown): boolean {
    const describe = (tag: MTag): string =>
      JSON.stringify([
        [tag.tagType, tag.id, tag.type, tag.value, tag.ref, tag.translate],
        [tag.shared.termConfidence, describeExtensions(tag)],
      ]);
    return other instanceof MTag && describe(this) === describe(other);
  }
}

/** A marker of the type `term`, or `its:term-no` for text that is not a term. */
export class TermTag extends MTag {
  constructor(init: MTagInit) {
    super(init);
    this.shared.type ??= "term";
  }

  /** The confidence of the tool that found the term, from 0 to 1. */
  get termConfidence(): number | undefined {
    return this.shared.termConfidence;
  }
  set termConfidence(value: number | undefined) {
    this.shared.termConfidence = value;
  }

  /** A definition of the term. XLIFF keeps it in the marker's `value`. */
  get termInfo(): string | undefined {
    return this.value;
  }
  set termInfo(value: string | undefined) {
    this.value = value;
  }

  /** The address of a definition. XLIFF keeps it in the marker's `ref`. */
  get termInfoRef(): string | undefined {
    return this.ref;
  }
  set termInfoRef(value: string | undefined) {
    this.ref = value;
  }
}

/** Protected content, folded into one reference. */
export class PCont {
  /** The coded text that is hidden. Change it through the fragment, which keeps the store in sync. */
  codedText: string;

  constructor(codedText: string) {
    this.codedText = codedText;
  }
}

/** A marker of the class that its type calls for. */
export function createMarker(init: MTagInit): MTag {
  return isTermType(init.type) ? new TermTag(init) : new MTag(init);
}

export function isTermType(type: string | undefined): boolean {
  return type === "term" || type === "its:term-no";
}

/** A copy without the properties that are undefined or empty arrays. Arrays are copied too. */
export function omitUnset<T extends object>(properties: T): T {
  const result: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(properties)) {
    if (!Array.isArray(value) ? value !== undefined : value.length > 0)
      result[name] = Array.isArray(value) ? [...value] : value;
  }
  return result as T;
}

function describeExtensions({ extAttributes }: Tag): string[] {
  return extAttributes.map(({ namespace, name, value }) => `${namespace} ${name.replace(/^.*:/, "")} ${value}`).sort();
}

/** Null counts as undefined, since Okapi's callers pass it for a value that is absent. */
function checkOptionalString(value: string | null | undefined, argumentName: string): string | undefined {
  if (value == null) return undefined;
  checkString(value, argumentName);
  return value;
}
