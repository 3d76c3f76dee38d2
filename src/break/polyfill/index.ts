// `import "srxkit/polyfill"` installs `Intl.Segmenter` where the runtime has none.
import { Segmenter } from "./segmenter.ts";

/** As a built-in is defined: it can be replaced or deleted, and is not enumerable. */
function defineBuiltIn(owner: object, name: string, value: unknown): void {
  Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

if (typeof Intl === "undefined") {
  defineBuiltIn(
    globalThis,
    "Intl",
    Object.defineProperty({}, Symbol.toStringTag, { value: "Intl", configurable: true }),
  );
}
if (Intl.Segmenter === undefined) defineBuiltIn(Intl, "Segmenter", Segmenter);
