// The position of a reader in its document: the open containers and the heading path.
import type { Container, ContainerKind } from "./model.ts";

/** A container past this depth replaces the innermost, so that a search of the open ones takes constant time. */
const MAX_DEPTH = 256;

export interface HeadingPath {
  readonly texts: readonly string[];
  readonly levels: readonly number[];
}

export const NO_HEADINGS: HeadingPath = { texts: [], levels: [] };

/** What an element or a heading sets on its container. */
export interface ContainerAttributes {
  readonly name?: string | undefined;
  readonly level?: number;
  readonly language?: string | undefined;
  readonly translate?: boolean | undefined;
}

export class Outline {
  container: Container | undefined;
  headings: HeadingPath;

  constructor(container: Container | undefined, headings: HeadingPath) {
    this.container = container;
    this.headings = headings;
  }

  openContainer(kind: ContainerKind, start: number, attributes: ContainerAttributes): Container {
    if (this.container?.depth === MAX_DEPTH) this.closeContainer(this.container, start, start);
    const parent = this.container;
    const { name, level = 0, language = parent?.language, translate } = attributes;
    const isProtected = translate === undefined ? parent?.isProtected === true : !translate;
    const depth = parent ? parent.depth + 1 : 0;
    this.container = {
      kind,
      start,
      end: Infinity,
      parent,
      name,
      depth,
      level,
      language,
      isProtected,
      header: undefined,
    };
    return this.container;
  }

  /** Closes `container` at `end`, and those still open inside it at `innerEnd`. */
  closeContainer(container: Container, innerEnd: number, end: number): void {
    if (container.end !== Infinity) return;
    for (let inner = this.container; inner && inner !== container; inner = inner.parent) inner.end = innerEnd;
    container.end = end;
    this.container = container.parent;
  }

  closeAll(end: number): void {
    for (; this.container; this.container = this.container.parent) this.container.end = end;
  }

  addHeading(level: number, text: string): void {
    const { texts, levels } = this.headings;
    const count = levels.findLastIndex((outer) => outer < level) + 1;
    this.headings = { texts: [...texts.slice(0, count), text], levels: [...levels.slice(0, count), level] };
  }
}
