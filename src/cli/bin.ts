#!/usr/bin/env node
import { enableCompileCache } from "node:module";

// V8's code cache saves about a tenth of a short run. It covers only the modules that load after this call.
enableCompileCache();
const { startCommand } = await import("./start.ts");
startCommand();
