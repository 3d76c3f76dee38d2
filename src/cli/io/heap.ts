import { getHeapStatistics } from "node:v8";
import type { Limits } from "../../core/limits.ts";
import { resolveLimits } from "../../core/limits.ts";

/**
 * The limits for work that must buffer text, at a cost of `bytesPerUnit` for each code unit. Unless the user has set
 * `streamBuffer`, it is derived from the heap limit, so that a large heap accepts more and a small one does not crash.
 */
export function getHeapLimits(limits: Partial<Limits> | undefined, bytesPerUnit: number): Limits {
  const capacity = getHeapStatistics().heap_size_limit / bytesPerUnit;
  return resolveLimits({ streamBuffer: Number(capacity.toPrecision(2)), ...limits });
}

/** `heap_size_limit` includes the young generation, in which nothing is retained. */
const YOUNG_GENERATION_BYTES = 96 * 2 ** 20;

/** The bytes that long-lived objects can take, as `--max-old-space-size` sets them. */
export function getOldSpaceLimit(): number {
  const limit = getHeapStatistics().heap_size_limit;
  return Math.max(limit - YOUNG_GENERATION_BYTES, limit / 8);
}
