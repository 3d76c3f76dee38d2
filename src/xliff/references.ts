// References to the segments of a unit. A referenced segment must keep both its id and its content.
import { getReferencedId } from "../fragment/resegmentation.ts";
import { getAttribute, type XmlElement } from "../xml/nodes.ts";
import { collectElements, type Unit } from "./units.ts";

export type IsReferenced = (id: string | undefined) => boolean;

const UNIT_ID = /[#/]u=([^/]+)/;

/**
 * XLIFF 2 references from outside units. The schema puts the referring elements before the units that they refer to.
 */
export class References {
  readonly #idsByUnit = new Map<string | undefined, Set<string>>();

  /** Records the `ref` of an element outside the units. */
  visitElement(element: XmlElement): void {
    if (element.local === "file") this.#idsByUnit.clear();
    const ref = getAttribute(element, "ref");
    const unit = ref && UNIT_ID.exec(ref)?.[1];
    const id = unit && getReferencedId(ref);
    if (id) this.#idsByUnit.getOrInsertComputed(unit, () => new Set()).add(id);
  }

  /** Returns a predicate for whether the part of `unit` with a given id is referenced. */
  createReferenceTest(unit: Unit): IsReferenced {
    let ids: Set<string | undefined> | undefined;
    const collectIds = (): Set<string | undefined> => {
      const found = new Set<string | undefined>(this.#idsByUnit.get(unit.id));
      for (const element of collectElements(unit.element)) {
        const ref = getAttribute(element, "ref");
        if (ref !== undefined) found.add(getReferencedId(ref));
      }
      return found;
    };
    return (id) => {
      if (id === undefined) return false;
      ids ??= collectIds();
      return ids.has(id);
    };
  }
}

/** Whether something in a 1.x unit refers to its segments: an `<alt-trans>` with a `mid`, or a Trados `<sdl:seg>`. */
export function hasReferencedSegments(unit: Unit): boolean {
  return collectElements(unit.element).some((element) =>
    unit.getCoreName(element) === "alt-trans" ? getAttribute(element, "mid") !== undefined : element.local === "seg",
  );
}
