import { hashOf } from '../media/hash.ts';
import type { Identity } from './format/schema.ts';

// Unlike the key of a cache, this fingerprint is stored with projects, so how it is made must not change.
const SAMPLES = 32;
const SAMPLE_BYTES = 65_536;

/** A hash of the size and of evenly spread samples, so it takes no longer for a large file. */
export async function fingerprint(file: Blob): Promise<string> {
  const step = Math.max(SAMPLE_BYTES, (file.size - SAMPLE_BYTES) / (SAMPLES - 1));
  const samples = Array.from({ length: SAMPLES }, (_, index) => {
    const start = Math.round(index * step);
    return file.slice(start, start + SAMPLE_BYTES);
  });
  return `s1-${await hashOf(`${file.size}:`, ...samples)}`;
}

export async function identify(file: Blob, name: string): Promise<Identity> {
  return { name, bytes: file.size, fingerprint: await fingerprint(file) };
}

export async function isSameRecording(file: Blob, identity: Identity): Promise<boolean> {
  return file.size === identity.bytes && (await fingerprint(file)) === identity.fingerprint;
}
