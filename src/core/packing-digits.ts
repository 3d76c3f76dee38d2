// The digits of a packed integer, which packing.ts describes. The kernel reads them too.
export const FINAL_ZERO = 35;
export const FINAL_BASE = 57;
export const LEADING_ZERO = 93;
export const LEADING_BASE = 32;
