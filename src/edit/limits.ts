/** Past these, Hushcut refuses at once and names the limit. */
export const LIMITS = {
  /** The longer side, and the area, of an 8K picture. */
  pictureSide: 8192,
  picturePixels: 8192 * 4320,
  seconds: 12 * 3600,
  /** Of a PDF. */
  pages: 5000,
  documentBytes: 500e6,
  /** Of a screenshot. Browsers make no larger canvas. */
  imageSide: 32_767,
  imagePixels: 120e6,
  redactions: 10_000,
  jsonBytes: 50_000_000,
} as const;
