// The settings of `srxkit split`, as plain data that a worker thread can be sent, and the segmenters for it.
import { Cache } from "../../../core/cache.ts";
import type { MarkupFormat } from "../../../markup/formats.ts";
import type { SRXSegmenter } from "../../../srx/segmenter.ts";

import { loadSegmenters, type SegmenterFactory, type SegmenterSettings } from "../../flags/segmenters.ts";
import { createAttributeLookup } from "../../io/open-text.ts";
import type { ChunkSettings, Splitter } from "./splitter.ts";

/** The settings that may differ from one input to the next. */
export interface InputSettings {
  readonly input: "text" | "jsonl";
  readonly markup: MarkupFormat | undefined;
  /** The language for a text or a record that names none itself. Undefined only if each record must name its own. */
  readonly fallbackLanguage?: string | undefined;
  readonly linkLabels?: readonly string[] | undefined;
}

export interface SplitSettings extends SegmenterSettings, InputSettings {
  /** The language that the user named. */
  readonly lang: string | undefined;
  readonly format: "text" | "jsonl";
  readonly field: string;
  readonly langField: string | undefined;
  readonly outputField: string;
  readonly quiet: boolean;
  /** Only for `srxkit chunk`. */
  readonly chunk?: ChunkSettings;
}

export type SegmenterProvider = (language: string) => Splitter;

const CACHED_LANGUAGES = 200;

export interface Segmenters {
  readonly compile: SegmenterFactory;
  /** The splitters for one kind of input. They are cached by language, to avoid a lookup per record. */
  loadProvider(settings: InputSettings): Promise<SegmenterProvider>;
}

export async function prepareSegmenters(settings: SplitSettings, options: { quiet: boolean }): Promise<Segmenters> {
  const compile = await loadSegmenters(settings, options);
  const providers = new Map<string, Promise<SegmenterProvider>>();
  const createProvider = async ({ input, markup }: InputSettings): Promise<SegmenterProvider> => {
    const adapt = await loadAdapter({ ...settings, input, markup }, compile);
    const splitters = new Cache<string, Splitter>(CACHED_LANGUAGES);
    return (language) => splitters.get(language, () => adapt(compile(language)));
  };
  return {
    compile,
    loadProvider: (each) => providers.getOrInsertComputed(`${each.input} ${each.markup}`, () => createProvider(each)),
  };
}

async function loadAdapter(
  settings: SplitSettings,
  compile: SegmenterFactory,
): Promise<(segmenter: SRXSegmenter) => Splitter> {
  // The language in a record's field is a named one.
  const getSegmenter = createAttributeLookup({ lang: settings.lang ?? settings.langField }, compile);
  if (settings.chunk)
    return (await import("./chunk-splitter.ts")).loadChunkSplitterFactory(settings.chunk, settings, getSegmenter);
  if (settings.markup)
    return (await import("./markup-splitter.ts")).loadMarkupSplitterFactory(settings.markup, settings, getSegmenter);
  return (segmenter) => segmenter;
}
