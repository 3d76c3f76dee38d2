import type { ProvenanceRecord } from "../../../review/model.ts";
import type { CommonOptions } from "../../flags/options.ts";

export interface ReviewFlags extends CommonOptions {
  /** False for --no-rules. */
  readonly rules?: string | false;
  readonly rulesEncoding?: string;
  readonly output?: string;
  readonly plugin?: readonly string[];
  readonly format: "text" | "json" | "html";
  readonly annotated?: boolean;
  readonly match?: readonly string[];
  readonly stateQualifier?: readonly string[];
  readonly failOnMatch?: boolean;
  readonly addIssue?: string;
  readonly quickAdd?: string;
  readonly severity?: number;
  readonly comment?: string;
  readonly addProvenance?: ProvenanceRecord;
  readonly unit?: string;
  readonly segment?: string;
  readonly number?: number;
  readonly inPlace?: boolean;
}
