// Detects what other SRX engines interpret differently. They use the regex library of Java, ICU or .NET.

import { SrxkitError } from "../../core/errors.ts";
import { type Construct, getMaxLength, hasMatchingNode, parsePattern } from "../../regex/index.ts";
import { compileWholeMatcher } from "../../srx/compiler/whole-match.ts";
import { matchesLanguage } from "../../srx/document/language-map.ts";
import { DEFAULT_OPTIONS, NOAUTO } from "../../srx/model.ts";
import { catchSrxkitError, type Entry, type LintContext } from "./context.ts";
import type { Finding } from "./finding.ts";
import { guessWitness, RuleRunner } from "./rule-runner.ts";
import { generateSample } from "./samples.ts";
import { getTokens, MASK_CHARACTER, type PatternDiagnostic, setsFlag, type TokenizedPattern } from "./tokenize.ts";

const JAVA_PROPERTY =
  /[A-Z][a-zCD1]?\}|I[sn]|java|(?:[Ss]c|[Ss]cript|[Bb]lk|[Bb]lock|gc|[Gg]eneral_[Cc]ategory)=|(?:all|Lower|Upper|ASCII|Alpha|Digit|Alnum|Punct|Graph|Print|Blank|Cntrl|XDigit|Space)\}/;

/** A construct, a pattern for its text, and the message that names the incompatible engines. */
const DIALECTS: readonly [Construct, RegExp, string][] = [
  ["escape", /^\\Y/, "Only Okapi knows \\Y, and there it never matches, as the codes are removed first."],
  ["escape", /^\\U/, "Java and .NET do not know \\U with eight digits."],
  ["escape", /^\\[hHRXV]/, ".NET does not know \\h, \\H, \\R, \\V and \\X."],
  ["escape", /^\\v/, "In .NET, \\v is only the vertical tab."],
  ["escape", /^\\[xN]\{/, ".NET does not know \\x{…} and \\N{…}."],
  ["escape", new RegExp(`^\\\\[pP]\\{(?!${JAVA_PROPERTY.source})`), "Java does not know this way to name a property."],
  ["quantifier", /.\+$/, ".NET has no possessive quantifiers."],
  ["flags", /U/, "ICU and .NET do not know the flag U."],
  ["flags", /w/, "Java and .NET do not know the flag w."],
  ["group", /^\(\?#/, "Java does not know (?#…) comments."],
];

/** Patterns for a class whose escapes are masked except for a closing brace. The first match is reported. */
const CLASS_DIALECTS: readonly [RegExp, string][] = [
  [/\[:\^?\w+:\]/, "Java and .NET read [:name:] as a list of characters."],
  [/--[[\0]|[\]}][-&]\[/, "Java does not read --, - or & between two sets as an operator."],
  [/-\[/, ".NET takes the class after this - away. Here it is added."],
  [/&&|.\[/, ".NET has neither && nor classes inside classes."],
];

const WORD_BOUNDARY_MESSAGE =
  "Unless it is told to use Unicode's classes, Java from version 19 on sees no word boundary beside a letter that is not ASCII.";

/** The first position of each construct in a pattern that some engine interprets differently. */
export function findNonPortableConstructs(tokenized: TokenizedPattern): PatternDiagnostic[] {
  const { source, literals, pattern } = tokenized;
  const offsets = new Map<string, number>();
  const recordFirst = (message: string | undefined, offset: number): void => {
    if (message !== undefined) offsets.getOrInsert(message, offset);
  };
  const isUnicode = setsFlag(tokenized, "U");
  for (const { construct, start, end, text } of tokenized.tokens) {
    for (const [kind, test, message] of DIALECTS)
      if (kind === construct && test.test(text)) recordFirst(message, start);
    if (construct === "class") {
      const listing = text.replace(/[^}]/g, (_, at) => literals[start + at]);
      recordFirst(CLASS_DIALECTS.find(([test]) => test.test(listing))?.[1], start);
    }
    if (text === "\\b" && !isUnicode && /(?![A-Za-z])\p{L}/u.test(source.charAt(end)))
      recordFirst(WORD_BOUNDARY_MESSAGE, start);
  }
  const quotation = source.indexOf("\\Q");
  if (literals[quotation + 1] === MASK_CHARACTER && quotation >= 0)
    recordFirst(".NET does not know \\Q…\\E.", quotation);
  if (
    hasMatchingNode(pattern.node, (node) => node.type === "look" && node.behind && getMaxLength(node.body) === Infinity)
  ) {
    const look = getTokens(tokenized, "group").find(({ text }) => /^\(\?<[=!].*[*+,]/s.test(text));
    recordFirst("ICU refuses a look-behind whose length has no bound.", look?.start ?? 0);
  }
  return Array.from(offsets, ([message, offset]) => ({ message, offset }));
}

/** What is not portable in a rule as a whole. */
export function checkRulePortability(context: LintContext, { rule, parsed }: Entry): Finding[] {
  const findings: Finding[] = [];
  if (rule.before.endsWith(NOAUTO)) {
    const message = "[noauto] is Okapi's. Other engines read it as a class of letters.";
    findings.push({
      code: "portability",
      message,
      ...context.locateRule(rule, "before", rule.before.length - NOAUTO.length),
    });
  }
  if (!parsed || !rule.break || parsed.backtracks || context.budget.isExhausted) return findings;

  // As an exception, the same patterns apply at every matching position.
  const asException = context.parse({ ...rule, break: false });
  const { text, position } = guessWitness(parsed);
  const example = text.slice(0, position) + text;
  const rules = catchSrxkitError(() =>
    new RuleRunner([asException, parsed], context.limits, context.budget).findRulesAt({ text: example, position }),
  );
  if (String(rules) === "0") {
    const message =
      "The matches of this rule can overlap. An engine that tries it at every position also breaks inside a match.";
    findings.push({ code: "portability", message, ...context.locateRule(rule), example, exampleOffset: position });
  }
  return findings;
}

export function findInactiveRules({ document }: LintContext, group: string): Finding[] {
  const message = 'active="no" is Okapi\'s. Other engines apply this rule, or refuse the file.';
  return (document.languageRules.get(group) ?? []).flatMap((rule, index): Finding[] =>
    rule.active === false
      ? [{ code: "portability", message, ...document.placeOf(rule), group, number: index + 1 }]
      : [],
  );
}

const EXTENSIONS_THAT_BREAK = ["useIcu4JBreakRules", "treatIsolatedCodesAsWhitespace", "maskRule"] as const;

/** What is not portable in the options and the maps. */
export function checkSettingsPortability({ document, limits }: LintContext): Finding[] {
  const findings = EXTENSIONS_THAT_BREAK.filter((name) => document.options[name] !== DEFAULT_OPTIONS[name]).map(
    (name): Finding => ({
      code: "portability",
      message: `The option ${name} is Okapi's. Other engines ignore it, and break elsewhere.`,
      ...(name === "maskRule" && document.placeOf(document.options)),
    }),
  );
  document.languageMaps.forEach((map, index) => {
    const example = catchSrxkitError(() => {
      const code = generateSample(parsePattern(map.pattern, { limits }).node).replace(/^[A-Z]+/, (tag) =>
        tag.toLowerCase(),
      );
      return matchesLanguage(map, code, { limits }) && !compileWholeMatcher(map.pattern, { limits })(code) ? code : "";
    });
    if (example === "" || example instanceof SrxkitError) return;
    const message = `The language map "${map.pattern}" matches "${example}" only where an engine ignores case.`;
    findings.push({ code: "portability", message, ...document.placeOf(map), map: index, example });
  });
  return findings;
}
