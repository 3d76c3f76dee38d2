// Checks the JSON of a unit, which may come from any file or database.
import { checkChoice, checkOptionNames, checkString, createArgumentError } from "../../core/arguments.ts";
import type { LimitOptions } from "../../core/limits.ts";
import { checkArray, checkContent, checkJsonVersion } from "../json.ts";
import { SEGMENT_STATES } from "../resegmentation.ts";
import { checkId } from "../write-xml.ts";
import { checkStructure } from "./constraints.ts";
import { type AttributesJSON, isSegment, type PartJSON, type UnitJSON } from "./model.ts";
import { readUnit } from "./read.ts";
import { writeUnit } from "./write.ts";

export function checkUnitJson(unit: UnitJSON, options: LimitOptions): void {
  checkJsonVersion(unit, "a Unit");
  checkOptionNames(unit, [
    "version",
    "id",
    "targetLanguage",
    "attributes",
    "extensions",
    "notes",
    "originalData",
    "parts",
  ]);
  const { id, targetLanguage = "", attributes, extensions = [], notes = [], originalData = [], parts } = unit;
  checkId(id, "The id of a unit");
  checkString(targetLanguage, "The targetLanguage of a unit");
  checkAttributes(attributes);
  for (const [name, list] of Object.entries({ extensions, notes, originalData, parts }))
    checkArray(list, `The ${name} of a unit`);
  for (const xml of extensions) checkString(xml, "An extension");
  for (const element of [...notes, ...originalData]) {
    checkString(element?.text, "The text of a note or of original data");
    checkAttributes(element.attributes);
  }
  for (const part of parts) checkPart(part);
  checkStructure(unit);
  // The reader checks the rest: names, namespaces, attribute values and the XML of the extensions.
  if (parts.some(isSegment)) readUnit(writeUnit(unit), options);
}

function checkPart(part: PartJSON): void {
  checkChoice(part?.kind, "The kind of a part", ["segment", "ignorable"]);
  const { id, state = "initial", order = 0, source, target = [] } = part;
  if (id !== undefined) checkId(id, "The id of a part");
  checkChoice(state, "The state of a segment", SEGMENT_STATES);
  if (!Number.isInteger(order)) throw createArgumentError("The order of a part", "an integer", order);
  checkContent(source);
  checkContent(target);
  for (const attributes of [part.attributes, part.sourceAttributes, part.targetAttributes]) checkAttributes(attributes);
}

function checkAttributes(attributes: AttributesJSON = {}): void {
  if (typeof attributes !== "object" || attributes === null)
    throw createArgumentError("The attributes", "an object", attributes);
  for (const [name, value] of Object.entries(attributes)) {
    checkId(name, "The name of an attribute");
    checkString(value, `The attribute ${name}`);
  }
}
