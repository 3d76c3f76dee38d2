// The page's one script. The page also starts it as its lint worker, so that the engine is embedded only once.
import { readBlock, readBlockText } from "./blocks.ts";
import { serveLint, startLintWorker } from "./lint-worker.ts";
import { Workbench } from "./model/workbench.ts";
import type { InitialState } from "./page.ts";
import { setDataSource } from "./platform.ts";
import { mountApp } from "./view/app.ts";

if (typeof document === "undefined") {
  serveLint();
} else {
  setDataSource(readBlockText);
  const lint = startLintWorker(document.currentScript?.textContent ?? "");
  mountApp(new Workbench(readBlock<InitialState>("start"), lint));
}
