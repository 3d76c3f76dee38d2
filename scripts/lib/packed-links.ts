import { readFileSync } from "node:fs";
import { join, posix } from "node:path";

/** The relative links in the packed Markdown files that lead to nothing that is packed. Paths from `root`. */
export function findBrokenLinks(root: string, packed: string[]) {
  const isPacked = (path: string) => packed.some((file) => `${file}/`.startsWith(posix.join(path, "/")));
  return packed
    .filter((page) => page.endsWith(".md") && !page.startsWith("examples/"))
    .flatMap((page) => {
      const prose = readFileSync(join(root, page), "utf8").replace(/^(`{3,})[\s\S]*?^\1|`[^`\n]*`/gm, "");
      const targets = Array.from(prose.matchAll(/\]\((?!\w+:)([^)#\s]+)/g), ([, target]) => target);
      return targets.flatMap((target) => (isPacked(posix.join(page, "..", target)) ? [] : `${page}: ${target}`));
    });
}
