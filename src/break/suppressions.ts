// `-u-ss-standard`: no sentence boundary after one of CLDR's abbreviations. Matching has ICU's limitations.
//
// It looks at what ends at the boundary, or one space before it, and takes the longest prefix: an abbreviation up to its
// first full stop. It does not ask whether a word starts there. If a longer abbreviation has that prefix, such as "Ph.D."
// for "Ph.", the boundary is suppressed only if the text continues with the whole of it.
import { SUPPRESSIONS } from "../../data/generated/break-suppressions.ts";

/** The languages that have a list. */
export function listSuppressionLanguages(): string[] {
  return Object.keys(SUPPRESSIONS);
}

/** A test for boundaries to drop, or undefined if the language has no list. */
export function createSuppressionFilter(language: string): ((text: string, offset: number) => boolean) | undefined {
  if (!Object.hasOwn(SUPPRESSIONS, language)) return undefined;
  const longerForms = new Map<string, string[]>();
  for (const abbreviation of SUPPRESSIONS[language as keyof typeof SUPPRESSIONS].split("|")) {
    const prefix = abbreviation.slice(0, abbreviation.indexOf(".") + 1) || abbreviation;
    const forms = longerForms.getOrInsert(prefix, []);
    if (prefix !== abbreviation) forms.push(abbreviation);
  }
  const maxPrefixLength = Math.max(...Array.from(longerForms.keys(), (prefix) => prefix.length));

  return (text, offset) => {
    const end = text[offset - 1] === " " ? offset - 1 : offset;
    for (let start = Math.max(0, end - maxPrefixLength); start < end; start++) {
      const forms = longerForms.get(text.slice(start, end));
      if (forms !== undefined) return forms.length === 0 || continuesWithOneOf(forms, text, start);
    }
    return false;
  };
}

/** Whether the text from `start` has a form that no other extends, or ends partway through any. */
function continuesWithOneOf(forms: readonly string[], text: string, start: number): boolean {
  const isExtended = (form: string): boolean => forms.some((other) => other !== form && other.startsWith(form));
  return forms.some((form) => form.startsWith(text.slice(start, start + form.length)) && !isExtended(form));
}
