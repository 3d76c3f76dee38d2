// The AssemblyScript types and built-ins that the kernel uses, declared for tsc.
type i32 = number;
type i16 = number;
type u16 = number;
type u8 = number;
type v128 = { readonly lanes: unknown };

declare function load<Type>(address: i32): Type;
declare function store<Type>(address: i32, value: Type): void;
declare const memory: {
  size(): i32;
  grow(pageCount: i32): i32;
  copy(to: i32, from: i32, byteCount: i32): void;
  fill(to: i32, value: u8, byteCount: i32): void;
};
declare const v128: { load(address: i32): v128; any_true(vector: v128): boolean };
declare const i16x8: { splat(lane: i16): v128; eq(left: v128, right: v128): v128 };
