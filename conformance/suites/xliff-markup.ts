// Prose and real pages, packed into XLIFF as WPML does it. Their sentences must get segments of their own.
import { readFileSync } from "node:fs";
import { splitSentences } from "../../src/index.ts";
import { segmentMarkup } from "../../src/markup/index.ts";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";
import { createWpmlFile, readSegments } from "../../test/xliff/samples.ts";
import { getDataPath, type Report, readJsonLines, type Suite } from "../suite.ts";

const MIN_RATIO = 0.95;
const LANGUAGES = ["en", "de", "fr", "ja"];
const PARAGRAPHS = 300;
const PER_POST = 6;

/** How WordPress's editors and page builders write a paragraph. */
const STYLES: Record<string, (html: string) => string> = {
  blocks: (html) => `<!-- wp:paragraph {"align":"left"} -->\n<p>${html}</p>\n<!-- /wp:paragraph -->\n\n`,
  classic: (html) => `${html}\n\n`,
  "replaced line ends": (html) => `${html}<br class="xliff-newline" /><br class="xliff-newline" />`,
  lists: (html) => `<ul><li><img src="a.png" alt="A cup. It is red.">${html}</li></ul>`,
  shortcodes: (html) => `[vc_row][vc_column_text css="a. B"]${html}[/vc_column_text][/vc_row]`,
};
const INLINE = [
  ["", ""],
  ["<strong>", "</strong>"],
  ['<a href="/?a=1&amp;b=2" title="Go. Now">', "</a>"],
];

const escapeXml = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const normalizeText = (html: string): string => html.replace(/<[^>]*>|\[\/?vc_[^\]]*\]/g, "").trim();

function checkFile(suite: Suite, label: string, input: string, sentences: readonly string[]): void {
  const outcome = () => {
    const { output } = segmentXliff(input);
    const found = new Set(readSegments(output).map(normalizeText));
    const share = sentences.filter((sentence) => found.has(normalizeText(sentence))).length / sentences.length;
    return { share: Math.min(share, MIN_RATIO), joinsBack: unsegmentXliff(output).output === input };
  };
  suite.check(label, outcome, { share: MIN_RATIO, joinsBack: true });
}

export default function run(report: Report): void {
  const suite = report.suite("xliff: WPML-style files keep 95% of the sentences found in their bare text");
  for (const language of LANGUAGES) {
    const paragraphs: string[][] = readJsonLines(`sentences/${language}.jsonl`)
      .slice(0, PARAGRAPHS)
      .map(({ text }) => splitSentences(text, language).map(escapeXml));
    const html = paragraphs.map((sentences) =>
      sentences.map((sentence, at) => INLINE[at % INLINE.length].join(sentence)).join(language === "ja" ? "" : " "),
    );
    for (const [style, write] of Object.entries(STYLES)) {
      const posts = Array.from({ length: Math.ceil(html.length / PER_POST) }, (_, at) =>
        html
          .slice(at * PER_POST, (at + 1) * PER_POST)
          .map(write)
          .join(""),
      );
      checkFile(suite, `${language}, ${style}`, createWpmlFile(posts, language), paragraphs.flat());
    }
  }
  for (const name of ["letter.html", "planets.html"]) {
    const page = readFileSync(getDataPath(`markup/files/${name}`), "utf8").replaceAll("\r", "");
    const sentences = segmentMarkup(page, { format: "html", language: "en" }).map(({ text }) => text);
    checkFile(suite, name, createWpmlFile([page]), sentences);
  }
}
