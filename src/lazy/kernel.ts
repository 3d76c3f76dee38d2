import * as kernel from "../srx/kernel/index.ts";
import { connectHost, type Host, memory } from "../srx/kernel/machine.ts";

/** Empties the kernel's memory, and returns what an instance of the WebAssembly build exports. */
function connectKernel(host: Host) {
  connectHost(host);
  return { ...kernel, memory };
}

/** The kernel's JavaScript build, for where WebAssembly is unavailable. */
export const loadJavaScriptKernel = () => ({ connectKernel });
