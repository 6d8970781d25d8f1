/** The formats that model APIs take. One image that they refuse fails the whole request, and often every later one. */
const ACCEPTED = ["image/png", "image/jpeg", "image/gif", "image/webp"];

export const SVG = "image/svg+xml";

/** How each format starts, read as Latin-1. */
const SIGNATURES: ReadonlyArray<readonly [type: string, start: RegExp]> = [
  ["image/png", /^\x89PNG/],
  ["image/jpeg", /^\xff\xd8\xff/],
  ["image/gif", /^GIF8[79]a/],
  ["image/webp", /^RIFF.{4}WEBP/s],
  ["image/bmp", /^BM.{4}\0{4}/s],
  ["image/tiff", /^(II\*\0|MM\0\*)/],
  ["image/avif", /^.{4}ftypavi[fs]/s],
  ["image/heic", /^.{4}ftyp(hei[cx]|mif1)/s],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the format's first bytes
  ["image/x-icon", /^\0\0\x01\0/],
  ["application/pdf", /^%PDF-/],
  [SVG, /^(\xef\xbb\xbf)?\s*(<[?!].*)?<svg[\s>/]/s],
];

const INSPECTED_CHARS = 2048;

/** The type that an image's bytes have. The declared one stands where they are of no format that is known here. */
export function imageType(base64: string, declared: string): string {
  const start = Buffer.from(base64.slice(0, INSPECTED_CHARS), "base64").toString("latin1");
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0] ?? declared;
}

export const isAcceptedImage = (type: string): boolean => ACCEPTED.includes(type);

export function withTrueImageType<Resource extends { blob: string; mimeType?: string }>(resource: Resource): Resource {
  const { blob, mimeType } = resource;
  return mimeType?.startsWith("image/") ? { ...resource, mimeType: imageType(blob, mimeType) } : resource;
}
