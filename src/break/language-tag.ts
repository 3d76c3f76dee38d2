// The syntax of BCP 47 tags, as UTS #35 narrows it. locale.ts reads what they mean.
import { formatLocale } from "./locale.ts";

const LANGUAGE_TAG =
  /^([a-z]{2,3}|[a-z]{5,8})(-[a-z]{4})?(-[a-z]{2}|-\d{3})?(-[a-z\d]{5,8}|-\d[a-z\d]{3})*(-[a-wyz\d](-[a-z\d]{2,8})+)*(-x(-[a-z\d]{1,8})+)?$/i;

/** Whether the subtags have the right lengths and order. Repeats, and the inside of extensions, are not checked. */
export function isLanguageTag(tag: string): boolean {
  return LANGUAGE_TAG.test(tag);
}

/** The tag in canonical case. Only what precedes the extensions has capitals. */
export function toCanonicalCase(tag: string): string {
  const [, base, extensions = ""] = /^(.*?)(-.-.*)?$/.exec(tag.toLowerCase()) as RegExpExecArray;
  return formatLocale({ subtags: base.split("-"), keywords: new Map() }) + extensions;
}
