// The constants that the kernel shares with the compiler and the runtime.
//
// An image is a list of integers from 0 up: a program for a stack machine that builds syntax trees and rules. An
// instruction is `operand << OPCODE_BITS | opcode`, and some are followed by arguments. Each tree that is built gets the
// next number, from 0, and is pushed. So an image may be stored in parts, which are concatenated.
//
//   Opcode        Operand        Pops                          Arguments
//   OP_REFERENCE  a tree number
//   OP_SET        edge count                                   base count, the bases' tree numbers, the edges
//   OP_SEQUENCE   item count     the items
//   OP_CHOICE     item count     the items
//   OP_REPEAT     flags          the body                      minimum, maximum + 1 or 0 for none
//   OP_LOOK       flags          the body
//   OP_ATOMIC                    the body
//   OP_BOUNDARY   flags          what it may read behind
//   OP_RESUME
//   OP_RULE       flags          before, after, suffix, scan   the guards' code units, with RULE_HAS_GUARDS
//   OP_DISCARD                   one tree
//
// A set is the exclusive or of its bases and of its edges, an inversion list that is stored as differences. The first
// set of an image holds the code points up to the space. Only a break rule has a suffix, which the prefilter looks for,
// and only a rule with RULE_SCANS has a scan tree. The guards' units are the one that `before` requires, the one that
// it excludes, and the one that `after` requires, each 0 for none.

/** Rises whenever a stored image would be read differently. */
export const IMAGE_VERSION: i32 = 1;

export const OPCODE_BITS: i32 = 4;
export const OP_REFERENCE: i32 = 0;
export const OP_SET: i32 = 1;
export const OP_SEQUENCE: i32 = 2;
export const OP_CHOICE: i32 = 3;
export const OP_REPEAT: i32 = 4;
export const OP_LOOK: i32 = 5;
export const OP_ATOMIC: i32 = 6;
export const OP_BOUNDARY: i32 = 7;
export const OP_RESUME: i32 = 8;
export const OP_RULE: i32 = 9;
export const OP_DISCARD: i32 = 10;

export const REPEAT_LAZY: i32 = 1;
/** The repeat can pass over many words. */
export const REPEAT_WIDE: i32 = 2;

/** A flag of look-arounds and boundaries. */
export const ASSERTION_NEGATED: i32 = 1;
export const LOOK_BEHIND: i32 = 2;
/** Without it, a boundary is one between graphemes. */
export const BOUNDARY_WORD: i32 = 2;

export const RULE_BREAKS: i32 = 1;
/** The break rule's matches can overlap, so only its scan tells which of their ends it proposes. */
export const RULE_SCANS: i32 = 2;
/** The scan tree has `\G`. */
export const RULE_USES_RESUME: i32 = 4;
/** Rules that are not in the image rank between this rule and the one before it. */
export const RULE_STARTS_SECTION: i32 = 8;
export const RULE_HAS_GUARDS: i32 = 16;

// Answers. UNDECIDED means that the answer depends on text that a stream has not received yet.
export const NO: i32 = 0;
export const YES: i32 = 1;
export const UNDECIDED: i32 = -1;
/** In the position of a rule index. */
export const NO_RULE: i32 = 0x3fffffff;

export const FAILURE_MEMORY: i32 = 1;
export const FAILURE_IMAGE: i32 = 2;
export const FAILURE_NODES: i32 = 3;
export const FAILURE_MEMO: i32 = 4;

// Flags of a text.
/** Earlier text was dropped, so the first offset is not the start of the text. */
export const TEXT_IS_CUT: i32 = 1;
/** More text may follow. */
export const TEXT_IS_OPEN: i32 = 2;

// The words of a result: an offset, the index of a rule that matches there, and the offset at which a scanning rule's
// match starts, or -1.
export const RESULT_OFFSET: i32 = 0;
export const RESULT_RULE: i32 = 1;
export const RESULT_START: i32 = 2;
export const RESULT_LENGTH: i32 = 3;

/** In a program's column table, the bit of a code unit with which no break rule's suffix starts. */
export const COLUMN_IS_INERT: i32 = 0x80;

/** The class of what lies beyond either end of the text. It is in no set. */
export const CLASS_OUTSIDE: i32 = 1;
