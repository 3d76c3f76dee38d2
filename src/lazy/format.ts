import { decodeRuleFile, toBytes } from "../encoding/decode.ts";
import { checkDialectIsUnambiguous, convertFromDotNet } from "../srx/document/dotnet.ts";
import { readSource, writeFile } from "../srx/document/load-save.ts";
import { readSRX } from "../srx/document/read-xml.ts";
import { toCombinedPattern } from "../srx/document/rule-text.ts";
import { getEditedFile, getEditedText, getEditedUtf8Text } from "../srx/document/source-file.ts";
import { writeSRX } from "../srx/document/write-xml.ts";

/** The reader and writer of SRX files, with saxes. */
export const loadFormat = () => ({
  toBytes,
  decodeRuleFile,
  checkDialectIsUnambiguous,
  convertFromDotNet,
  readSource,
  writeFile,
  readSRX,
  toCombinedPattern,
  getEditedFile,
  getEditedText,
  getEditedUtf8Text,
  writeSRX,
});
