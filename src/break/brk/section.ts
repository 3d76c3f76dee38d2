import { SrxkitError } from "../../core/errors.ts";

/** A byte range of a .brk file. Reads are bounds-checked, and errors give the section's name and the file offset. */
export class Section {
  readonly #name: string;
  readonly #view: DataView;
  readonly #littleEndian: boolean;
  readonly #file: string | undefined;
  /** Where it starts in the file. */
  readonly #start: number;

  constructor(name: string, view: DataView, littleEndian: boolean, file: string | undefined, start = 0) {
    this.#name = name;
    this.#view = view;
    this.#littleEndian = littleEndian;
    this.#file = file;
    this.#start = start;
  }

  get length(): number {
    return this.#view.byteLength;
  }

  /** `problem` is a clause that follows the section's name. */
  createError(problem: string, byteOffset: number): SrxkitError {
    const offset = this.#start + byteOffset;
    const reason = `The compiled break rules are damaged: the ${this.#name} ${problem} (byte ${offset}).`;
    return new SrxkitError("bad-brk", reason, { file: this.#file, offset });
  }

  getSubsection(name: string, byteOffset: number, length: number): Section {
    if (length < 0 || byteOffset + length > this.length)
      throw this.createError(`is too short to hold the ${name}`, this.length);
    const view = new DataView(this.#view.buffer, this.#view.byteOffset + byteOffset, length);
    return new Section(name, view, this.#littleEndian, this.#file, this.#start + byteOffset);
  }

  /** The unsigned number of `size` bytes at `byteOffset`. */
  read(byteOffset: number, size: 1 | 2 | 4): number {
    if (byteOffset < 0 || byteOffset + size > this.length) throw this.createError("is too short", this.length);
    if (size === 1) return this.#view.getUint8(byteOffset);
    return size === 2
      ? this.#view.getUint16(byteOffset, this.#littleEndian)
      : this.#view.getUint32(byteOffset, this.#littleEndian);
  }

  /** Like `read`, but throws unless the value is between `min` and `max`, inclusive. */
  readInRange(byteOffset: number, size: 1 | 2 | 4, fieldName: string, min: number, max: number): number {
    const value = this.read(byteOffset, size);
    if (value >= min && value <= max) return value;
    const allowed = min === max ? min : `${min} to ${max}`;
    throw this.createError(`has ${value} for ${fieldName}, where ${allowed} must be`, byteOffset);
  }

  getBytes(): Uint8Array {
    return new Uint8Array(this.#view.buffer, this.#view.byteOffset, this.length);
  }
}
