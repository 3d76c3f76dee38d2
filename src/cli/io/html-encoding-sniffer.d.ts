// The package has no types, and @types/html-encoding-sniffer lacks `maxPrescanBytes`.
declare module "html-encoding-sniffer" {
  export default function sniffHtmlEncoding(
    bytes: Uint8Array,
    options?: { defaultEncoding?: string; maxPrescanBytes?: number },
  ): string;
}
