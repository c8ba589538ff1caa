import type { Identity } from './format/schema.ts';

// Fingerprints are stored, so these numbers cannot change without a new prefix.
const SAMPLES = 32;
const SAMPLE_BYTES = 65_536;

export async function digest(parts: BlobPart[]): Promise<string> {
  const hash = await crypto.subtle.digest('SHA-256', await new Blob(parts).arrayBuffer());
  return Array.from(new Uint8Array(hash, 0, 16), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** A hash of the size and of evenly spread samples, so it takes no longer for a large file. */
export async function fingerprint(file: Blob): Promise<string> {
  const step = Math.max(SAMPLE_BYTES, (file.size - SAMPLE_BYTES) / (SAMPLES - 1));
  const samples = Array.from({ length: SAMPLES }, (_, index) => {
    const start = Math.round(index * step);
    return file.slice(start, start + SAMPLE_BYTES);
  });
  return `s1-${await digest([`${file.size}:`, ...samples])}`;
}

export async function identify(file: Blob, name: string): Promise<Identity> {
  return { name, bytes: file.size, fingerprint: await fingerprint(file) };
}

export async function isSameRecording(file: Blob, identity: Identity): Promise<boolean> {
  return file.size === identity.bytes && (await fingerprint(file)) === identity.fingerprint;
}
