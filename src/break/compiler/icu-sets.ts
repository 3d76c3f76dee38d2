// Set expressions in ICU's rule syntax, which are UnicodeSet patterns with the rules' variables.
import { SrxkitError } from "../../core/errors.ts";
import { Members } from "../../unicodeset/members.ts";
import { type ParserSettings, parsePattern } from "../../unicodeset/pattern-parser.ts";
import type { Compilation } from "./compilation.ts";
import type { CharacterSet, Expression } from "./syntax.ts";

export interface Variable {
  readonly expression: Expression;
  /** What stands after its `=`. Inside a set, a variable that is not one set or character stands for this text. */
  readonly text: string;
}

/** The set that starts at `offset`, and where it ends. As in ICU, strings other than `{bof}` and `{eof}` are dropped. */
export function readSet(
  compilation: Compilation,
  offset: number,
  variables: ReadonlyMap<string, Variable>,
): { set: CharacterSet; end: number } {
  const lookup = (name: string): Members | string | undefined => {
    const variable = variables.get(name);
    if (variable?.expression.kind !== "set") {
      compilation.consumeSteps(variable?.text.length ?? 0);
      return variable?.text;
    }
    const { codePoints, startOfText, endOfText } = variable.expression.set;
    return new Members(codePoints, [...(startOfText ? ["bof"] : []), ...(endOfText ? ["eof"] : [])]);
  };

  const consumeSteps = (steps: number): void => compilation.consumeSteps(steps);
  const settings: ParserSettings = {
    ignoreWhitespace: true,
    caseMode: undefined,
    lookup,
    consumeSteps,
    limits: compilation.limits,
  };
  let parsed: { members: Members; end: number };
  try {
    parsed = parsePattern(compilation.text, offset, settings);
  } catch (error) {
    throw error instanceof SrxkitError ? toRuleError(error, compilation, offset) : error;
  }
  const { members, end } = parsed;
  const set = {
    codePoints: members.shareList(),
    startOfText: members.strings.includes("bof"),
    endOfText: members.strings.includes("eof"),
  };
  if (set.codePoints.length === 0 && !set.startOfText && !set.endOfText) {
    throw compilation.createError("U_BRK_RULE_EMPTY_SET", "This set holds no character.", offset);
  }
  return { set, end };
}

/** Converts an error in the set at `start` to a rule error. `limit-exceeded` and `data-missing` keep their codes. */
function toRuleError(error: SrxkitError, compilation: Compilation, start: number): SrxkitError {
  const { code, reason, limit, offset = start } = error;
  if (code === "limit-exceeded" || code === "data-missing") {
    return new SrxkitError(code, reason, { ...compilation.getErrorDetails(offset), limit });
  }
  return compilation.createError("U_BRK_MALFORMED_SET", reason.split("\n")[0], offset, error);
}
