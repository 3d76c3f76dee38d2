import { InvalidArgumentError, Option } from "commander";
import { DEFAULT_MIN_SCORE } from "../../align/model.ts";

export function createMinScoreOption(): Option {
  const description = `keep a pair with a lower score joined with its neighbour (default: ${DEFAULT_MIN_SCORE})`;
  return new Option("--min-score <score>", description).argParser((text) => {
    if (!/^\d*\.?\d+$/.test(text) || Number(text) > 1)
      throw new InvalidArgumentError("Give a number from 0 to 1, such as 0.9.");
    return Number(text);
  });
}
