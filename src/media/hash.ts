/** 128 bits of SHA-256, in hexadecimal. */
export async function hashOf(...parts: BlobPart[]): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', await new Blob(parts).arrayBuffer());
  return Array.from(new Uint8Array(digest, 0, 16), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Tells recordings apart by their size and sixteen samples of their bytes. */
export function fingerprintOf(file: Blob): Promise<string> {
  const sample = 65536;
  const samples = Array.from({ length: 16 }, (_, index) => {
    const start = Math.floor((Math.max(0, file.size - sample) * index) / 15);
    return file.slice(start, start + sample);
  });
  return hashOf(String(file.size), ...samples);
}
