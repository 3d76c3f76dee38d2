// The second stage of chunking: items become units, the ranges that the packer never cuts. A list item, table or row
// that fits is one unit, a heading is joined to the unit after it, and an item that does not fit is cut into several.
import type { Range } from "../../srx/model.ts";
import { type Container, type ContainerKind, type DocumentBlock, findContainer } from "../model.ts";
import { BlockCutter } from "./cuts.ts";
import type { Item } from "./items.ts";
import type { ChunkWindow } from "./window.ts";

/** A trimmed range that fits in a chunk, unless it is one grapheme. */
export interface Unit extends Range {
  /** The items in which it starts and ends. */
  readonly first: Item;
  readonly last: Item;
  /** The level of the outermost section that it starts, or 0. */
  readonly level: number;
  /** Whether it is a container or a code block, and so is not cut to make room for a heading. */
  readonly isWhole: boolean;
}

const UNBREAKABLE_KINDS: ReadonlySet<ContainerKind> = new Set(["heading", "list-item", "table", "row"]);

export class UnitBuilder {
  /** The units that are in no chunk yet or may be repeated, ascending. */
  readonly units: Unit[] = [];
  readonly #isPacking: boolean;
  /** Headings, or a table's header row, to be joined to the next unit. */
  #introduction: Unit | undefined;
  /** The end of the last item or container that was consumed. */
  #consumedEnd = 0;
  #window!: ChunkWindow;
  #cutter: BlockCutter | undefined;

  constructor(isPacking: boolean) {
    this.#isPacking = isPacking;
  }

  /** The first unit or introduction, before which no source is needed. */
  get firstUnit(): Unit | undefined {
    return this.units[0] ?? this.#introduction;
  }

  /** Consumes items from the start of `items`. With `hasMoreInput`, it leaves those that depend on later blocks. */
  consumeItems(items: Item[], window: ChunkWindow, hasMoreInput: boolean): void {
    this.#window = window;
    this.#cutter = undefined;
    const count = items.length - Number(hasMoreInput);
    let index = 0;
    while (index < count) {
      const first = items[index];
      const container = this.#findFittingContainer(first, items[items.length - 1].end);
      let next = index + 1;
      while (container && next < items.length && items[next].start < container.end) next++;
      if (next > count) break;
      if (container) this.#addContainer(container, first, items[next - 1]);
      else this.#addItem(first);
      index = next;
    }
    items.splice(0, index);
    if (!hasMoreInput) this.#flushIntroduction();
  }

  /** The cutter of the last block is cached, since a block's sentences are consecutive. */
  getCutter(block: DocumentBlock): BlockCutter {
    if (this.#cutter?.block !== block) this.#cutter = new BlockCutter(block, this.#window);
    return this.#cutter;
  }

  /** The outermost unbreakable container that starts with `item` and fits. An open one counts up to `bufferedEnd`. */
  #findFittingContainer(item: Item, bufferedEnd: number): Container | undefined {
    if (!this.#isPacking) return undefined;
    let fitting: Container | undefined;
    for (let open = item.block.container; open && open.start >= this.#consumedEnd; open = open.parent) {
      if (!UNBREAKABLE_KINDS.has(open.kind)) continue;
      const end = open.end === Infinity ? bufferedEnd : this.#window.trimEnd(open.start, open.end);
      if (!this.#window.fits(open.start, end)) break;
      fitting = open;
    }
    return fitting;
  }

  #addContainer({ start, end }: Container, first: Item, last: Item): void {
    const trimmedEnd = this.#window.trimEnd(start, Math.max(end, last.end));
    this.#consumedEnd = trimmedEnd;
    this.#addUnit({ start, end: trimmedEnd, first, last, level: first.block.level, isWhole: true });
  }

  #addItem(item: Item): void {
    const { block } = item;
    const window = this.#window;
    const level = this.#consumedEnd <= block.start ? block.level : 0;
    const own = { start: window.trimStart(item.start, item.end), end: window.trimEnd(item.start, item.end) };
    const wrapped = this.#includeOwnMarkup(item);
    const isWrapped = wrapped.start < own.start || wrapped.end > own.end;
    this.#consumedEnd = item.end;
    const fitting = (isWrapped ? [wrapped, own] : [own]).find(({ start, end }) => window.fits(start, end));
    if (fitting) {
      const isWhole = block.kind === "code";
      if (isWhole && !this.#hasVisibleCode(block)) return;
      this.#consumedEnd = fitting.end;
      this.#addUnit({ start: fitting.start, end: fitting.end, first: item, last: item, level, isWhole });
      return;
    }
    for (const [index, { start, end }] of this.getCutter(block).splitAtOmitted(own).entries())
      this.#addCuttable({ start, end, first: item, last: item, level: index === 0 ? level : 0, isWhole: false });
  }

  /** Only a short block or one with tags can be empty. */
  #hasVisibleCode(block: DocumentBlock): boolean {
    return (block.source.length > 40 && block.marks.length === 0) || this.getCutter(block).hasVisibleText(block);
  }

  /** The range of an item with the marker or tags of its innermost container, where it starts or ends that. */
  #includeOwnMarkup({ start, end, outerStart, outerEnd, block }: Item): Range {
    const { container } = block;
    const from = container && container.start >= Math.max(outerStart, this.#consumedEnd) ? container.start : start;
    const to = container && container.end <= outerEnd ? Math.max(container.end, end) : end;
    return { start: this.#window.trimStart(from, end), end: this.#window.trimEnd(start, to) };
  }

  /** Adds a unit that fits. */
  #addUnit(unit: Unit): void {
    const introducing = this.#introduction?.last.block;
    if (introducing && introducing.kind !== "heading" && getTable(introducing) !== getTable(unit.first.block))
      this.#flushIntroduction();
    const introduction = this.#introduction;
    if (introduction && this.#window.fits(introduction.start, unit.end)) {
      this.#introduction = undefined;
      this.#appendUnit(joinUnits(introduction, unit));
    } else if (introduction?.last.block.kind === "heading" && !unit.isWhole) this.#addCuttable(unit);
    else this.#appendUnit(unit);
  }

  /** Adds the slices of a unit. The first is cut short to follow a heading that takes at most half of a chunk. */
  #addCuttable(unit: Unit): void {
    const window = this.#window;
    const cutter = this.getCutter(unit.first.block);
    const heading = this.#introduction?.last.block.kind === "heading" ? this.#introduction : undefined;
    let { start } = unit;
    if (heading && window.fitsInHalf(heading.start, start)) {
      const [{ end }] = window.cutRange(
        { start: heading.start, end: unit.end },
        {
          canCut: (offset) =>
            offset > Math.max(start, unit.first.start) && offset < unit.last.end && cutter.canCut(offset),
          findStructuralBreaks: (_, to) => cutter.findStructuralBreaks(start, to),
        },
      );
      if (end > start && window.fits(heading.start, end) && cutter.hasVisibleText({ start, end })) {
        this.#introduction = undefined;
        this.#appendUnit(joinUnits(heading, { ...unit, end }));
        start = window.trimStart(end, unit.end);
      }
    }
    for (const slice of window.cutRange({ start, end: unit.end }, cutter)) {
      if (cutter.hasVisibleText(slice))
        this.#appendUnit({ ...unit, ...slice, level: slice.start === unit.start ? unit.level : 0 });
    }
  }

  #appendUnit(unit: Unit): void {
    this.#flushIntroduction();
    if (this.#isPacking && isIntroduction(unit)) this.#introduction = unit;
    else this.units.push(unit);
  }

  #flushIntroduction(): void {
    if (this.#introduction) this.units.push(this.#introduction);
    this.#introduction = undefined;
  }
}

function joinUnits(before: Unit, after: Unit): Unit {
  const level = before.level > 0 && after.level > 0 ? Math.min(before.level, after.level) : before.level || after.level;
  return { start: before.start, end: after.end, first: before.first, last: after.last, level, isWhole: true };
}

/** Whether a unit ends with a heading, or with the header row of a table. */
function isIntroduction({ last: { block } }: Unit): boolean {
  if (block.kind === "heading") return true;
  const header = getTable(block)?.header;
  return header !== undefined && header === findContainer(block.container, "row");
}

const getTable = ({ container }: DocumentBlock): Container | undefined => findContainer(container, "table");
