// Writes the built-in rules as a plain SRX 2.0 file.
import { writeFileSync } from "node:fs";
import { defaultRules } from "../../src/sentences/default-rules.ts";

writeFileSync(new URL("../../data/default.srx", import.meta.url), defaultRules().toXML({ extensions: false }));
