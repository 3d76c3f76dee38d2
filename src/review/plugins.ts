import { createArgumentError } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import type { ProvenanceRecord, QualityIssue, ReviewSegment } from "./model.ts";
import { checkSegments } from "./rules.ts";

/** A name and any of these hooks. A hook may return a promise, which is awaited. */
export interface ReviewPlugin {
  readonly name: string;
  onFileOpen?(file: string): unknown;
  onFileSave?(file: string): unknown;
  /** The editing of a segment begins. Only a host editor triggers it. */
  onSegmentEnter?(segment: ReviewSegment): unknown;
  /** The editing of a segment ends. Only a host editor triggers it. */
  onSegmentExit?(segment: ReviewSegment): unknown;
  /** Called for each exported segment, also with an empty list. */
  exportIssues?(segment: ReviewSegment, issues: readonly QualityIssue[]): unknown;
  /** Called for each exported segment, also with an empty list. */
  exportProvenance?(segment: ReviewSegment, records: readonly ProvenanceRecord[]): unknown;
}

const HOOKS = [
  "onFileOpen",
  "onFileSave",
  "onSegmentEnter",
  "onSegmentExit",
  "exportIssues",
  "exportProvenance",
] as const;

type Hook = (typeof HOOKS)[number];

/**
 * Calls the hooks of some plugins, one at a time and in order. If a hook throws, the call is rejected with a
 * `plugin-failed` error that names the plugin and has the first error as its `cause`.
 *
 * @example
 * ```js
 * import { ReviewPlugins } from "srxkit/review";
 *
 * const opened = [];
 * const plugins = new ReviewPlugins([{ name: "log", onFileOpen: (file) => opened.push(file) }]);
 * await plugins.fileOpened("kettle.xlf");
 * opened; // => ["kettle.xlf"]
 * ```
 */
export class ReviewPlugins {
  readonly #plugins: readonly ReviewPlugin[];

  constructor(plugins: readonly ReviewPlugin[]) {
    if (!Array.isArray(plugins)) throw createArgumentError("The plugins", "an array", plugins);
    for (const plugin of plugins) checkPlugin(plugin);
    this.#plugins = [...plugins];
  }

  fileOpened(file: string): Promise<void> {
    return this.#callHook("onFileOpen", file);
  }

  fileSaved(file: string): Promise<void> {
    return this.#callHook("onFileSave", file);
  }

  segmentEntered(segment: ReviewSegment): Promise<void> {
    return this.#callHook("onSegmentEnter", segment);
  }

  segmentExited(segment: ReviewSegment): Promise<void> {
    return this.#callHook("onSegmentExit", segment);
  }

  /** Calls `exportIssues` and then `exportProvenance` for each segment. */
  async exportSegments(segments: readonly ReviewSegment[]): Promise<void> {
    checkSegments(segments);
    for (const segment of segments) {
      await this.#callHook("exportIssues", segment, segment.issues);
      await this.#callHook("exportProvenance", segment, segment.provenance);
    }
  }

  async #callHook<Name extends Hook>(hook: Name, ...args: Parameters<Required<ReviewPlugin>[Name]>): Promise<void> {
    for (const plugin of this.#plugins) {
      try {
        if (plugin[hook]) await Reflect.apply(plugin[hook], plugin, args);
      } catch (cause) {
        throw createPluginError(`The plugin "${plugin.name}" failed in ${hook}`, cause);
      }
    }
  }
}

export function createPluginError(description: string, cause: unknown): SrxkitError {
  return new SrxkitError("plugin-failed", `${description}: ${cause instanceof Error ? cause.message : String(cause)}`, {
    cause,
  });
}

export function checkPlugin(plugin: ReviewPlugin): void {
  if (typeof plugin !== "object" || plugin === null) throw createArgumentError("A plugin", "an object", plugin);
  const { name } = plugin;
  if (typeof name !== "string" || name === "") throw createArgumentError("The name of a plugin", "some text", name);
  for (const hook of HOOKS) {
    if (plugin[hook] === undefined || typeof plugin[hook] === "function") continue;
    throw createArgumentError(`The hook ${hook} of the plugin "${name}"`, "a function", plugin[hook]);
  }
}
