import { MDX_PARSER } from "../markup/mdx.ts";

/** The MDX reader, with micromark and acorn. */
export const loadMdx = () => ({ MDX_PARSER });
