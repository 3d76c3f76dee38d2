import * as fc from "fast-check";

// Random tests are seeded. For a long run: SRXKIT_SEED=7 SRXKIT_EFFORT=100 npm test
fc.configureGlobal({ seed: Number(process.env.SRXKIT_SEED ?? 1) });
