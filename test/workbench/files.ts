// Rule files and workbenches for the tests.

import { DEFAULT_LIMITS } from "../../src/core/limits.ts";
import { SRXDocument } from "../../src/srx/document/document.ts";
import { DEFAULT_SAMPLE, openFile } from "../../src/workbench/model/files.ts";

export const TITLE = { break: false, before: "\\bDr\\.", after: "\\s", comment: "A title." };
export const STOP = { break: true, before: "[.?!]", after: "\\s" };
export const SAMPLE = "Dr. Ng had approx. 30 cats. We stayed.";

/** Markup that would run, end its element or open a comment, were it not kept as text. */
export const MARKUP = "</script><script>window.ran=1</script><!--<script><img src=x onerror=window.ran=1> $& $' &amp;";

/** A file with the groups English and General, after `change`. */
export function buildRulesXml(change = (_document) => {}) {
  const document = new SRXDocument();
  document.cascade = true;
  document.addLanguageRule("English", [TITLE]);
  document.addLanguageRule("General", [STOP]);
  document.addLanguageMap({ pattern: "en.*", ruleName: "English" });
  document.addLanguageMap({ pattern: ".*", ruleName: "General" });
  document.sample.text = SAMPLE;
  change(document);
  return document.toXML();
}

export const createDraft = (change?) =>
  openFile("rules.srx", buildRulesXml(change), DEFAULT_SAMPLE, DEFAULT_LIMITS).draft;
