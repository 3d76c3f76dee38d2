// chunkMarkup beside LangChain's Markdown splitter, and createMarkupStream beside segmentMarkup. markdown-it, not
// srxkit, says where the code blocks, rows, headings and paragraphs are.
import { MarkdownTextSplitter } from "@langchain/textsplitters";
import MarkdownIt from "markdown-it";
import { createSegmenter, type Range } from "srxkit";
import { chunkMarkup, createMarkupStream, segmentMarkup } from "srxkit/markup";
import { measureWarmTime, measureWarmTimeAsync, printTable, publishTable, QUICK, readReadmes } from "../measure.ts";

const SENTENCE_END = /[.?!。？！]["'”’)\]*_`]*$/;
const pages = readReadmes(QUICK ? 100_000 : 1_000_000);
const streamedPages = readReadmes(QUICK ? 10_000 : 50_000);
const markdownIt = new MarkdownIt({ html: true });
const options = { format: "markdown", segmenter: createSegmenter("en") } as const;

/** The trimmed ranges of the blocks of a page that have one of markdown-it's token types. */
function findBlocks(page: string, ...types: string[]): Range[] {
  const lineStarts = [0, ...Array.from(page.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  return markdownIt.parse(page, {}).flatMap(({ type, map }) => {
    if (!map || !types.includes(type)) return [];
    const text = page.slice(lineStarts[map[0]], lineStarts[map[1]]);
    return { start: lineStarts[map[0]] + text.search(/\S|$/), end: lineStarts[map[0]] + text.trimEnd().length };
  });
}

/** LangChain gives no offsets, but its chunks are slices in order. */
async function findLangChainEnds(langChain: MarkdownTextSplitter, page: string): Promise<number[]> {
  let end = 0;
  return (await langChain.splitText(page)).map((chunk) => {
    end = page.indexOf(chunk, end) + chunk.length;
    return end;
  });
}

function countCuts(endsByPage: readonly number[][], maxSize: number): string[] {
  const createCount = () => ({ count: 0, total: 0 });
  const [code, rows, headings, sentences] = [createCount(), createCount(), createCount(), createCount()];
  for (const [index, page] of pages.entries()) {
    const ends = endsByPage[index].slice(0, -1);
    const findCuts = ({ start, end }: Range): number[] => ends.filter((offset) => offset > start && offset < end);
    for (const [counts, types] of [
      [code, ["fence", "code_block"]],
      [rows, ["tr_open"]],
    ] as const) {
      const fitting = findBlocks(page, ...types).filter(({ start, end }) => end - start <= maxSize);
      counts.count += fitting.filter((block) => findCuts(block).length > 0).length;
      counts.total += fitting.length;
    }
    headings.count += findBlocks(page, "heading_open").filter(({ end }) => ends.includes(end)).length;
    headings.total += ends.length + 1;
    const proseCuts = findBlocks(page, "paragraph_open").flatMap(findCuts);
    sentences.count += proseCuts.filter((offset) => SENTENCE_END.test(page.slice(offset - 8, offset))).length;
    sentences.total += proseCuts.length;
  }
  return [code, rows, headings, sentences].map(({ count, total }) => `${count} of ${total}`);
}

const rows = [];
for (const maxSize of [300, 1000]) {
  const langChain = new MarkdownTextSplitter({ chunkSize: maxSize, chunkOverlap: 0 });
  const chunkPage = (page: string) => chunkMarkup(page, { ...options, maxSize });
  const ourEnds = pages.map((page) => chunkPage(page).map(({ end }) => end));
  const theirEnds = await Promise.all(pages.map((page) => findLangChainEnds(langChain, page)));
  const ourTime = measureWarmTime(() => pages.map(chunkPage), 1);
  const theirTime = await measureWarmTimeAsync(() => Promise.all(pages.map((page) => langChain.splitText(page))));
  rows.push([`srxkit, ${maxSize}`, ...countCuts(ourEnds, maxSize), ourTime]);
  rows.push([`LangChain, ${maxSize}`, ...countCuts(theirEnds, maxSize), theirTime]);
}
publishTable(
  "Where Markdown is cut, and the time for a million code units",
  [
    "Chunker and `maxSize`",
    "Code blocks that fit but were cut",
    "Table rows that fit but were cut",
    "Chunks that end with a heading",
    "Cuts inside paragraphs that follow a sentence terminator",
    "Milliseconds",
  ],
  rows,
);

function streamPage(page: string, partLength: number): unknown {
  const stream = createMarkupStream(options);
  for (let offset = 0; offset < page.length; offset += partLength) stream.push(page.slice(offset, offset + partLength));
  return stream.end();
}

const whole = measureWarmTime(() => streamedPages.map((page) => segmentMarkup(page, options)), 0.4);
printTable(
  `\`createMarkupStream\` on the first ${streamedPages.length} of those pages`,
  ["Code units in a part", "Milliseconds", "Time relative to `segmentMarkup`"],
  [4, 1000].map((partLength) => {
    const time = measureWarmTime(() => streamedPages.map((page) => streamPage(page, partLength)), 0.4);
    return [String(partLength), time, time.median / whole.median];
  }),
);
