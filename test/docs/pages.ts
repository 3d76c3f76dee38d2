// The README, the changelog, the contributor guides and the pages of the manual, parsed.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const FENCE = /^( *)```(\w*)\n([\s\S]*?)^\1```$/gm;

function readPage(path) {
  const text = readFileSync(join(ROOT, path), "utf8");
  const blocks = Array.from(text.matchAll(FENCE), ({ index, 2: language, 3: code }) => ({
    location: `${path}:${text.slice(0, index).split("\n").length}`,
    language,
    code,
  }));
  return { path, blocks, prose: text.replace(FENCE, "") };
}

const manual = ["docs", "docs/guides"].flatMap((directory) =>
  readdirSync(join(ROOT, directory)).flatMap((name) => (name.endsWith(".md") ? `${directory}/${name}` : [])),
);

export const PAGES = ["README.md", "CHANGELOG.md", "CONTRIBUTING.md", "data/sentences/README.md", ...manual].map(
  readPage,
);
