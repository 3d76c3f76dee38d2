import { HTML_PARSER, readHtml } from "../markup/html.ts";

/** The HTML reader, with htmlparser2. */
export const loadHtml = () => ({ HTML_PARSER, readHtml });
