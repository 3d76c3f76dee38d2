// Validates an issue or provenance record, so that the file stays valid, and converts it to attributes.

import { checkChoice, checkString, createArgumentError } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import { formatHex } from "../text/utf16.ts";
import { replaceForbidden } from "../xml/escape.ts";
import { ISSUE_TYPES, MAX_SEVERITY, PROVENANCE_FIELDS, type ProvenanceRecord, type QualityIssue } from "./model.ts";

/** The names and values of attributes. */
export type Fields = readonly (readonly [string, string])[];

export function toIssueFields(issue: QualityIssue): Fields {
  checkKeys(issue, "an issue", ["type", "severity", "comment", "profileRef", "enabled"]);
  const { type, severity, comment, profileRef, enabled = true } = issue;
  if (type === undefined && comment === undefined) {
    throw new SrxkitError("invalid-argument", "An issue needs a type or a comment.");
  }
  if (type !== undefined) checkChoice(type, "The type of an issue", ISSUE_TYPES);
  if (severity !== undefined && !(typeof severity === "number" && severity >= 0 && severity <= MAX_SEVERITY)) {
    throw createArgumentError("The severity", `a number from 0 to ${MAX_SEVERITY}`, severity);
  }
  if (typeof enabled !== "boolean") throw createArgumentError("The field enabled", "true or false", enabled);
  return toDefinedFields([
    ["locQualityIssueType", type],
    ["locQualityIssueSeverity", severity?.toString()],
    ["locQualityIssueComment", comment],
    ["locQualityIssueProfileRef", profileRef],
    ["locQualityIssueEnabled", enabled ? undefined : "no"],
  ]);
}

export function toProvenanceFields(record: ProvenanceRecord): Fields {
  checkKeys(record, "a provenance record", PROVENANCE_FIELDS);
  const fields = toDefinedFields(PROVENANCE_FIELDS.map((name) => [name, record[name]]));
  if (fields.length === 0) throw new SrxkitError("invalid-argument", "A provenance record needs at least one field.");
  return fields;
}

function checkKeys(item: unknown, description: string, keys: readonly string[]): void {
  if (typeof item !== "object" || item === null) throw createArgumentError("The item to add", description, item);
  for (const key of Object.keys(item)) checkChoice(key, `A field of ${description}`, keys);
}

function toDefinedFields(fields: readonly (readonly [string, unknown])[]): Fields {
  return fields.flatMap(([name, value]) => {
    if (value === undefined) return [];
    checkString(value, `The value of ${name}`);
    replaceForbidden(value, (code) => {
      const character = `U+${formatHex(code)}`;
      throw new SrxkitError("invalid-argument", `The value of ${name} has ${character}, which XML cannot hold.`);
    });
    return [[name, value] as const];
  });
}
