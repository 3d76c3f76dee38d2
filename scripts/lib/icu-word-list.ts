// Lists the words of one of ICU's .dict files, which holds a BytesTrie or a UCharsTrie. The two have the same kinds of
// node and differ in how they write numbers: see unicode/bytestrie.h and unicode/ucharstrie.h.

/** The most edges that a branch lists one by one. A larger branch is split in two. */
const MAX_EDGE_LIST_LENGTH = 5;

abstract class TrieReader {
  private readonly units: Uint8Array | Uint16Array;
  at = 0;
  /** A node that starts with a lower unit is a branch. From here, 16 codes are runs to match, and values follow them. */
  abstract readonly firstRun: number;

  constructor(units: Uint8Array | Uint16Array) {
    this.units = units;
  }

  next(): number {
    return this.units[this.at++];
  }

  /** `high`, followed by `count` more units as its lower digits. */
  protected extend(high: number, count: number): number {
    return count === 0 ? high : this.extend(high * 256 ** this.units.BYTES_PER_ELEMENT + this.next(), count - 1);
  }

  abstract character(): string;
  abstract isFinal(lead: number): boolean;
  /** A word's final value, or the jump of an edge. */
  abstract value(lead: number): number;
  /** The value of a word that others extend, and the first unit of the node that follows it. */
  abstract innerValue(lead: number): [value: number, lead: number];
  abstract splitJump(): number;
}

class BytesTrieReader extends TrieReader {
  private readonly base: number;
  readonly firstRun = 0x10;

  constructor(bytes: Uint8Array, base: number) {
    super(bytes);
    this.base = base;
  }

  character(): string {
    const byte = this.next();
    return String.fromCharCode(byte >= 0xfe ? 0x200c + (byte - 0xfe) : this.base + byte);
  }

  isFinal(lead: number): boolean {
    return (lead & 1) === 1;
  }

  value(lead: number): number {
    const code = lead >> 1;
    if (code < 0x51) return code - 0x10;
    if (code < 0x6c) return this.extend(code - 0x51, 1);
    return code < 0x7e ? this.extend(code - 0x6c, 2) : this.extend(0, code - 0x7b);
  }

  innerValue(lead: number): [number, number] {
    return [this.value(lead), this.next()];
  }

  splitJump(): number {
    const lead = this.next();
    if (lead < 0xc0) return lead;
    if (lead < 0xf0) return this.extend(lead - 0xc0, 1);
    return lead < 0xfe ? this.extend(lead - 0xf0, 2) : this.extend(0, lead - 0xfb);
  }
}

class UCharsTrieReader extends TrieReader {
  readonly firstRun = 0x30;

  character(): string {
    return String.fromCharCode(this.next());
  }

  isFinal(lead: number): boolean {
    return lead >= 0x8000;
  }

  value(lead: number): number {
    const code = lead & 0x7fff;
    if (code < 0x4000) return code;
    return code < 0x7fff ? this.extend(code - 0x4000, 1) : this.extend(0, 2);
  }

  innerValue(lead: number): [number, number] {
    if (lead >= 0x4040) throw new Error("A word's cost is above 255.");
    return [(lead >> 6) - 1, lead & 0x3f];
  }

  splitJump(): number {
    const lead = this.next();
    if (lead < 0xfc00) return lead;
    return lead < 0xffff ? this.extend(lead - 0xfc00, 1) : this.extend(0, 2);
  }
}

/** Each word with its cost, which is 0 in a list without costs. `file` begins after the data header. */
export function readIcuWordList(file: Buffer): Map<string, number> {
  const field = (index: number): number => file.readUInt32LE(4 * index);
  const bytes = Uint8Array.from(file.subarray(field(0), field(3)));
  const reader =
    field(4) === 0
      ? new BytesTrieReader(bytes, field(5) & 0x1fffff)
      : new UCharsTrieReader(new Uint16Array(bytes.buffer));
  const words = new Map<string, number>();

  function visitAfter(jump: number, visit: () => void): void {
    const resume = reader.at;
    reader.at += jump;
    visit();
    reader.at = resume;
  }

  function visitNode(prefix: string, lead = reader.next()): void {
    if (lead < reader.firstRun) {
      visitBranch(prefix, (lead || reader.next()) + 1);
    } else if (lead < reader.firstRun + 16) {
      visitNode(prefix + Array.from({ length: lead - reader.firstRun + 1 }, () => reader.character()).join(""));
    } else if (reader.isFinal(lead)) {
      words.set(prefix, reader.value(lead));
    } else {
      const [cost, nextLead] = reader.innerValue(lead);
      words.set(prefix, cost);
      visitNode(prefix, nextLead);
    }
  }

  function visitBranch(prefix: string, edges: number): void {
    if (edges > MAX_EDGE_LIST_LENGTH) {
      reader.next(); // The unit that parts the two halves.
      visitAfter(reader.splitJump(), () => visitBranch(prefix, edges >> 1));
      visitBranch(prefix, edges - (edges >> 1));
      return;
    }
    for (let edge = 1; edge < edges; edge++) {
      const word = prefix + reader.character();
      const lead = reader.next();
      if (reader.isFinal(lead)) words.set(word, reader.value(lead));
      else visitAfter(reader.value(lead), () => visitNode(word));
    }
    visitNode(prefix + reader.character());
  }

  visitNode("");
  return words;
}
