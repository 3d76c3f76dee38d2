// The names in SRX's XML that both the reader and the writer use.

export const SRX_NAMESPACE = "http://www.lisa.org/srx20";
export const OKAPI_NAMESPACE = "http://okapi.sf.net/srx-extensions";
/** Okapi 1.46 spells it with https. */
export const OKAPI_NAMESPACES = [OKAPI_NAMESPACE, "https://okapi.sf.net/srx-extensions"];
export const OKAPI_PREFIX = "okpsrx";
/** Okapi writes `useIcu4JBreakRules`, but reads only this. */
export const OKAPI_ICU_FLAG = "useIcu4jBreakRules";

/** The option for each type of `<formathandle>`. */
export const FORMAT_HANDLES = {
  start: "includeStartCodes",
  end: "includeEndCodes",
  isolated: "includeIsolatedCodes",
} as const;

/** The attributes of Okapi's `<options>`. Each has the name of its option. */
export const EXTENSION_FLAGS = [
  "oneSegmentIncludesAll",
  "trimLeadingWhitespaces",
  "trimTrailingWhitespaces",
  "useJavaRegex",
  "useIcu4JBreakRules",
  "treatIsolatedCodesAsWhitespace",
  "trimCodes",
] as const;

/** States the dialect in a file that has an ambiguous class and lacks Okapi's options. Other tools ignore it. */
export const JAVA_DIALECT_INSTRUCTION = '<?srxkit dialect="java"?>';
