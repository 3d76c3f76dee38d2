// The bytes of compiled rules.
//
//   Offset  Content
//   0       The magic number: the byte 0x89, "SRXC", CR, LF and 0x1A. Saving the file as text changes it.
//   8       The format version, as a 32-bit integer. All integers are little-endian.
//   12      The CRC-32 of the rest.
//   16      A `CompiledRules` object, as JSON in UTF-8.
//
// The programs are an optimization. A release whose kernel has another image version compiles the rules again.
import { SrxkitError } from "../../core/errors.ts";
import type { LayoutOptions } from "../../text/layout/index.ts";
import type { AppliedRule, SRXSegmenterOptions } from "../model.ts";
import type { StoredPrograms } from "./rule-set.ts";

export interface CompiledRules {
  readonly language: string;
  readonly options: SRXSegmenterOptions;
  readonly layout: LayoutOptions | undefined;
  /** With any added abbreviations. */
  readonly rules: readonly AppliedRule[];
  readonly imageVersion: number;
  readonly programs: StoredPrograms | undefined;
}

const MAGIC_NUMBER = [0x89, 0x53, 0x52, 0x58, 0x43, 0x0d, 0x0a, 0x1a];
/** The bytes that stay if a file is cut short or its line ends are converted. */
const SIGNATURE_LENGTH = 5;
const FORMAT_VERSION = 1;
const VERSION_OFFSET = 8;
const CHECKSUM_OFFSET = 12;
const HEADER_SIZE = 16;

function computeCrc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let crc = -1;
  for (let index = 0; index < bytes.length; index++) crc = (crc >>> 8) ^ table[(crc ^ bytes[index]) & 0xff];
  return ~crc >>> 0;
}

export function encodeCompiledRules(compiled: CompiledRules): Uint8Array {
  // JSON has no Infinity, which a limit may be.
  const json = JSON.stringify(compiled, (_, value) => (value === Infinity ? Number.MAX_VALUE : value));
  const body = new TextEncoder().encode(json);
  const bytes = new Uint8Array(HEADER_SIZE + body.length);
  const view = new DataView(bytes.buffer);
  bytes.set(MAGIC_NUMBER);
  view.setUint32(VERSION_OFFSET, FORMAT_VERSION, true);
  view.setUint32(CHECKSUM_OFFSET, computeCrc32(body), true);
  bytes.set(body, HEADER_SIZE);
  return bytes;
}

/** Whether `bytes` start as compiled rules do. */
export function isCompiledRules(bytes: Uint8Array): boolean {
  return MAGIC_NUMBER.slice(0, SIGNATURE_LENGTH).every((byte, index) => bytes[index] === byte);
}

export function createCompiledRulesError(cause: string): SrxkitError {
  return new SrxkitError(
    "bad-compiled-rules",
    `${cause}. Compile the SRX file again with toCompiled() or srxkit compile.`,
  );
}

/** The decoded JSON, whose shape the caller must check. */
export function decodeCompiledRules(bytes: Uint8Array): CompiledRules {
  if (!isCompiledRules(bytes)) throw createCompiledRulesError("These bytes are not compiled SRX rules");
  if (bytes.length <= HEADER_SIZE || MAGIC_NUMBER.some((byte, index) => bytes[index] !== byte)) {
    throw createCompiledRulesError("The header of the compiled rules is truncated or damaged");
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, HEADER_SIZE);
  const version = view.getUint32(VERSION_OFFSET, true);
  if (version !== FORMAT_VERSION) {
    throw createCompiledRulesError(
      `The compiled rules have format version ${version}, and this release reads version ${FORMAT_VERSION}`,
    );
  }
  const body = bytes.subarray(HEADER_SIZE);
  if (computeCrc32(body) !== view.getUint32(CHECKSUM_OFFSET, true)) {
    throw createCompiledRulesError("The compiled rules are truncated or altered, since their checksum does not match");
  }
  try {
    return JSON.parse(new TextDecoder().decode(body));
  } catch {
    throw createCompiledRulesError("The content of the compiled rules is not valid JSON");
  }
}
