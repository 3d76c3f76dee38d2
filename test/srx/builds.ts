import { afterAll, beforeAll, describe } from "vitest";
import { configureKernel } from "../../src/srx/runtime/program.ts";

const KERNELS = {
  "as WebAssembly": {},
  "as JavaScript": { usesWebAssembly: false },
  "with a flush before every new transition": { stateBudget: 0 },
  "with its memory discarded after every call": { maxMemorySize: 0, usesWebAssembly: false },
};

/** Declares the same tests for both builds of the kernel, and for budgets that leave it nothing cached. */
export function describeKernels(declareTests) {
  describe.each(Object.entries(KERNELS))("the kernel %s", (_, settings) => {
    beforeAll(() => configureKernel(settings));
    afterAll(() => configureKernel({}));
    declareTests();
  });
}
