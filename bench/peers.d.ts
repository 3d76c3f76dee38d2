// Types for the peers that have none.
declare module "sbd" {
  export function sentences(text: string, options?: object): string[];
}
