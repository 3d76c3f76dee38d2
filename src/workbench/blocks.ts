// Reads the blocks that `fillPage` wrote.
import { type BlockName, getBlockId } from "./page.ts";

export function readBlockText(name: string): string | undefined {
  return document.getElementById(getBlockId(name as BlockName))?.textContent ?? undefined;
}

export function readBlock<Value>(name: BlockName): Value {
  return JSON.parse(readBlockText(name) as string);
}
