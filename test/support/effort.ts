/** How many cases a random test tries: `quick`, times the variable SRXKIT_EFFORT. */
export const getRunOptions = (baseRunCount) => ({
  numRuns: Math.ceil(baseRunCount * Number(process.env.SRXKIT_EFFORT ?? 1)),
});
