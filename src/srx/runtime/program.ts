// The one instance of the kernel, and the programs that run on it.
//
// The kernel's memory is only a cache: a Program keeps its image, and is loaded on first use. So nothing is freed one by
// one. When the memory has grown large, all of it is cleared or discarded, which frees the programs that nobody
// refers to any more. The others are loaded again when they are next used.
import { loadJavaScriptKernel } from "#lazy/kernel";
import { KERNEL_BINARY } from "../../../data/generated/kernel.ts";
import { SrxkitError } from "../../core/errors.ts";
import { createLimitError, DEFAULT_LIMITS, type Limits } from "../../core/limits.ts";
import { FAILURE_IMAGE, FAILURE_MEMO, FAILURE_NODES, NO } from "../kernel/format.ts";
import type * as KernelExports from "../kernel/index.ts";
import type { Host } from "../kernel/machine.ts";
import type { Haystack } from "./haystack.ts";

export type Kernel = typeof KernelExports & { readonly memory: { readonly buffer: ArrayBuffer } };

/** A rule list for the kernel. kernel/format.ts describes the image. */
export interface ProgramSource {
  /** In the form of core/packing.ts. */
  readonly image: string;
  /** How many NFA nodes it may expand. */
  readonly nodeLimit: number;
  /** Answers the image's word and grapheme boundaries, if it has any. */
  readonly testBoundary?: ((haystack: Haystack, flags: number, offset: number) => number) | undefined;
}

export interface KernelSettings {
  readonly usesWebAssembly: boolean;
  /** The bytes that the states of all DFAs may take before they are flushed. */
  readonly stateBudget: number;
  /** The size of the memory beyond which it is discarded. */
  readonly maxMemorySize: number;
}

export const DEFAULT_KERNEL_SETTINGS: KernelSettings = {
  usesWebAssembly: true,
  stateBudget: 20 << 20,
  maxMemorySize: 96 << 20,
};

/** For the limit `sweepBytes`, a shorter text counts as this long. */
const MIN_MEMO_LENGTH = 1_000_000;
/** An exhausted memory of up to this many times `maxMemorySize` is cleared and used again. */
const MAX_REUSED_MEMORY_FACTOR = 2;
const MAX_MEMO_SIZE = 1 << 30;
/** Up to this length, a loop copies a text sooner than a call of Buffer. */
const MAX_LOOP_LENGTH = 24;

let settings = DEFAULT_KERNEL_SETTINGS;
/** Null once compiling has failed. */
let compiledModule: WebAssembly.Module | null | undefined;
let kernel: Kernel | undefined;
/** Differs for each instance. */
let generation = 0;
/** The steps that discarded instances took. */
let earlierStepCount = 0;
let selectedProgram: Program | undefined;
let currentHaystack: Haystack | undefined;
let words = new Int32Array(0);
let units = new Uint16Array(0);
let bytes: Uint8Array | Buffer = new Uint8Array(0);

const host: Host = {
  fail(code: number): never {
    const limits = currentHaystack?.limits ?? DEFAULT_LIMITS;
    discardKernel();
    throw createKernelError(code, limits);
  },
  testBoundary: (flags, offset) =>
    selectedProgram?.source.testBoundary?.(currentHaystack as Haystack, flags, offset) ?? NO,
};

function createKernelError(code: number, limits: Limits): SrxkitError {
  if (code === FAILURE_IMAGE)
    return new SrxkitError("bad-compiled-rules", "The compiled rules are damaged. Compile them again.");
  if (code === FAILURE_MEMO)
    return createLimitError(limits, "sweepBytes", "Too many patterns and look-arounds read far in this text");
  if (code === FAILURE_NODES) return createPatternSizeError(limits);
  return new SrxkitError("limit-exceeded", "The rules and the text need more memory than the matcher can allocate.");
}

export function createPatternSizeError(limits: Limits): SrxkitError {
  return createLimitError(
    limits,
    "patternNodes",
    "Together, the patterns are too large with their repeats written out",
  );
}

function compileModule(): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.fromBase64(KERNEL_BINARY));
  } catch {
    // There is no WebAssembly under --jitless, and a Content-Security-Policy can forbid compiling it.
    return null;
  }
}

function createKernel(): Kernel {
  if (settings.usesWebAssembly && compiledModule === undefined) compiledModule = compileModule();
  const created =
    settings.usesWebAssembly && compiledModule
      ? (new WebAssembly.Instance(compiledModule, { machine: { ...host } }).exports as unknown as Kernel)
      : loadJavaScriptKernel().connectKernel(host);
  created.initializeKernel(settings.stateBudget);
  return created;
}

function discardKernel(): void {
  earlierStepCount = takeKernelStepCount();
  kernel = selectedProgram = currentHaystack = undefined;
  generation++;
  attachBuffer(new ArrayBuffer(0));
}

/** The kernel's work since the last call: the characters that it read and the nodes that it visited. */
export function takeKernelStepCount(): number {
  const count = earlierStepCount + ((kernel?.takeStepCount() ?? 0) >>> 0);
  earlierStepCount = 0;
  return count;
}

/** Starts a new instance with other settings. Tests use it to run both builds, and small budgets. */
export function configureKernel(changes: Partial<KernelSettings>): void {
  settings = { ...DEFAULT_KERNEL_SETTINGS, ...changes };
  discardKernel();
}

/** Call this after each piece of work. Addresses and states from before it may be invalid. */
export function releaseKernel(): void {
  currentHaystack = undefined;
  if (!kernel?.isMemoryExhausted(settings.maxMemorySize)) return;
  const exhausted = kernel;
  discardKernel();
  // V8 does not count grown WebAssembly memory toward a garbage collection, so discarded instances would accumulate.
  // Only a memory that one long text has enlarged is worth returning.
  const { buffer } = exhausted.memory;
  if (buffer.byteLength > MAX_REUSED_MEMORY_FACTOR * settings.maxMemorySize) return;
  new Uint8Array(buffer).fill(0);
  exhausted.initializeKernel(settings.stateBudget);
  kernel = exhausted;
}

function getKernel(): Kernel {
  kernel ??= createKernel();
  return kernel;
}

function attachBuffer(buffer: ArrayBuffer): void {
  words = new Int32Array(buffer);
  units = new Uint16Array(buffer);
  bytes = globalThis.Buffer?.from(buffer) ?? new Uint8Array(buffer);
}

/** A view of the kernel's memory, which is valid until the next call of the kernel. */
export function getMemoryWords(): Int32Array {
  // Growing the memory detaches its buffer.
  if (words.length === 0) attachBuffer(getKernel().memory.buffer);
  return words;
}

export function getMemoryBytes(): Uint8Array {
  getMemoryWords();
  return bytes;
}

function loadText(running: Kernel, haystack: Haystack): void {
  const { text } = haystack;
  const address = running.reserveText(text.length);
  getMemoryWords();
  if (text.length > MAX_LOOP_LENGTH && "write" in bytes) bytes.write(text, address, "utf16le");
  else
    for (let index = 0, first = address >> 1; index < text.length; index++)
      units[first + index] = text.charCodeAt(index);
  const memoSize = haystack.limits.sweepBytes * Math.max(MIN_MEMO_LENGTH, text.length);
  running.startText(text.length, haystack.flags, Math.min(memoSize, MAX_MEMO_SIZE) | 0);
  currentHaystack = haystack;
}

export class Program {
  readonly source: ProgramSource;
  #generation = -1;
  #address = 0;
  #columns = 0;

  constructor(source: ProgramSource) {
    this.source = source;
  }

  /** Changes whenever the program is loaded again, which invalidates the handles that the kernel gave for it. */
  get generation(): number {
    return this.#generation;
  }

  /** The address of the program's column table, or 0 if it is not loaded. */
  get columnsAddress(): number {
    return this.#generation === generation ? this.#columns : 0;
  }

  /** The kernel, with this program selected and with `haystack` as its text. */
  open(haystack?: Haystack): Kernel {
    const running = getKernel();
    if (this.#generation !== generation) {
      loadText(running, { text: this.source.image, flags: 0, limits: DEFAULT_LIMITS });
      this.#address = running.loadProgram(Math.min(this.source.nodeLimit, MAX_MEMO_SIZE));
      this.#generation = generation;
    }
    if (selectedProgram !== this) {
      running.selectProgram(this.#address);
      this.#columns = running.getColumnsAddress();
      selectedProgram = this;
    }
    if (haystack && haystack !== currentHaystack) loadText(running, haystack);
    return running;
  }
}
