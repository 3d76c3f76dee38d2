// Both ends of the worker that runs lint, whose proofs can take seconds on a large file.

import type { Limits } from "../core/limits.ts";
import type { Content } from "../srx/document/content.ts";
import { readBlockText } from "./blocks.ts";
import { lintContent } from "./model/findings.ts";
import type { Lint } from "./model/workbench.ts";
import { PATTERN_DATA } from "./page.ts";
import { setDataSource } from "./platform.ts";

interface Request {
  readonly content: Content;
  readonly limits: Limits;
  /** JSON texts by name, in a worker's first request. */
  readonly data?: Record<string, string | undefined>;
}

export function serveLint(): void {
  self.onmessage = ({ data: { content, limits, data } }: MessageEvent<Request>) => {
    if (data) setDataSource((name) => data[name]);
    self.postMessage(lintContent(content, limits));
  };
}

/**
 * Returns a `Lint` that runs `script` in a worker. A new request terminates a pending one, whose promise never settles.
 */
export function startLintWorker(script: string): Lint {
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  let worker: Worker | undefined;
  let isIdle = false;
  return (content, limits) =>
    new Promise((resolve, reject) => {
      let data: Request["data"];
      if (!worker || !isIdle) {
        worker?.terminate();
        worker = new Worker(url);
        data = Object.fromEntries(PATTERN_DATA.map((name) => [name, readBlockText(name)]));
      }
      isIdle = false;
      worker.onmessage = (event) => {
        isIdle = true;
        resolve(event.data);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(event.message ?? "The browser did not start the worker."));
      };
      worker.postMessage({ content, limits, data } satisfies Request);
    });
}
