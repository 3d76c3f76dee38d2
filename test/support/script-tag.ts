// A page with no bundler and no import map, as a static server would give it.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { launchChromium } from "./chromium.ts";

export interface PageOutcome {
  /** What the script passed to `done`. */
  value: unknown;
  /** The package's files that the page asked for. */
  requests: string[];
}

/** Runs `script` in Chromium as `<script type="module">`, with the package in `directory` served under /srxkit/.
 * `policy` is the page's Content-Security-Policy. */
export async function runInScriptTag(directory: string, script: string, policy?: string): Promise<PageOutcome> {
  const requests: string[] = [];
  const server = createServer(async (request, response) => {
    const send = (status: number, type: string, body: string | Buffer) =>
      response
        .writeHead(status, { "content-type": type, ...(policy && { "content-security-policy": policy }) })
        .end(body);
    const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
    if (!pathname.startsWith("/srxkit/")) {
      const tag = `<script type="module" onerror="reportError('An import failed.')">${script}</script>`;
      return send(200, "text/html; charset=utf-8", `<!doctype html>${tag}`);
    }
    const file = pathname.slice("/srxkit/".length);
    requests.push(file);
    const body = await readFile(join(directory, file)).catch(() => undefined);
    return send(body ? 200 : 404, file.endsWith(".js") ? "text/javascript" : "application/octet-stream", body ?? "");
  });
  const browser = await launchChromium();
  try {
    await once(server.listen(0, "127.0.0.1"), "listening");
    const page = await browser.newPage();
    const value = await new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error("The script did not call done.")), 60_000).unref();
      page.on("pageerror", reject);
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
      page
        .exposeFunction("done", resolve)
        .then(() => page.goto(url))
        .catch(reject);
    });
    return { value, requests };
  } finally {
    await browser.close();
    server.close();
  }
}
