import * as fc from "fast-check";
import { expect, test } from "vitest";
import { SrxkitError, Unit } from "../../../src/fragment/index.ts";
import { unsegmentXliff } from "../../../src/xliff/index.ts";
import { getRunOptions } from "../../support/effort.ts";
import { createV2File } from "../../xliff/samples.ts";
import { applyEdit, editedUnits } from "./edits.ts";

/** Each character and each tag of the content that `getContent` selects from each part. */
const listItems = (unit, getContent) =>
  unit
    .toJSON()
    .parts.flatMap((part) => getContent(part) ?? [])
    .flatMap((item) => (typeof item === "string" ? [...item] : `${item.tagType} ${item.id}`));

const getSource = (part) => part.source;
const getSegmentTarget = (part) => (part.kind === "segment" ? part.target : undefined);
/** An ignorable without a target stands for its source. */
const getEffectiveTarget = (part) => part.target ?? (part.kind === "ignorable" ? part.source : undefined);

const findProblems = (unit) =>
  unsegmentXliff(createV2File(unit.toXLIFF())).report.problems.map(({ message }) => message);

test("after any edits the XML is valid, nothing is lost, and an edit that throws changes nothing", async () => {
  let successCount = 0;
  await fc.assert(
    fc.property(editedUnits, ([createUnit, edits]) => {
      let unit = createUnit();
      const source = listItems(unit, getSource);
      // A random file may lack a code with canDelete="no" from the start.
      fc.pre(findProblems(unit).length === 0);
      for (const edit of edits) {
        const [json, translated] = [unit.toJSON(), listItems(unit, getSegmentTarget)];
        try {
          unit = applyEdit(unit, edit);
        } catch (error) {
          expect(error).toBeInstanceOf(SrxkitError);
          expect(["json", "xliff", "segment"], error.message).not.toContain(edit.name);
          expect(unit.toJSON()).toEqual(json);
          continue;
        }
        successCount++;
        expect(findProblems(unit)).toEqual([]);
        expect(listItems(unit, getSource)).toEqual(source);
        if (edit.name === "json") expect(unit.toJSON()).toEqual(json);
        if (/segment|split|join|xliff/.test(edit.name)) {
          const remaining = listItems(unit, getEffectiveTarget);
          for (const item of translated.filter((each) => each.trim() !== "")) {
            expect(remaining).toContain(item);
            remaining.splice(remaining.indexOf(item), 1);
          }
        }
      }
      expect(Unit.fromXLIFF(unit.toXLIFF()).toXLIFF()).toBe(unit.toXLIFF());
    }),
    { seed: Number(process.env.SRXKIT_SEED ?? 1), ...getRunOptions(250) },
  );
  expect(successCount).toBeGreaterThan(500);
});
