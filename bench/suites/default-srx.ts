// data/default.srx in libsegment-java, beside that engine's own rules.
import { fileURLToPath } from "node:url";
import { describeMissingPeer } from "../../scripts/java/peers.ts";
import { getDataPath, measureJavaThroughputs, printTable, readCorpus } from "../measure.ts";

const PEER = "libsegment-java";
const FILE = fileURLToPath(new URL("../../data/default.srx", import.meta.url));

function measureLanguage(language: string) {
  const paragraphs = readCorpus(language).slice(0, 150);
  const [ours, theirs] = [
    [FILE, language],
    [getDataPath("srx/rules/languagetool.srx"), `${language}_two`],
  ].map((args) => measureJavaThroughputs(PEER, "SegmentSpeed.java", args, paragraphs, 0.7)[0]);
  return [language, ours, theirs, ours.median / theirs.median];
}

const missing = describeMissingPeer(PEER);
if (missing) console.log(`Without the peer: ${missing}.`);
else {
  printTable(
    "Speed of rule files in libsegment-java, in million code units per second",
    ["Language", "default.srx", "languagetool.srx", "Speed ratio"],
    ["en", "de", "ru"].map(measureLanguage),
  );
}
