// Stands in for node.ts where there is no file system.
import type * as node from "./node.ts";

export const loadFileHelpers: typeof node.loadFileHelpers = async () => undefined;

export const loadData: typeof node.loadData = () => undefined;

export const loadIconv: typeof node.loadIconv = () => undefined;
