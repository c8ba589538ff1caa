/**
 * Keeps what was read or heard in a recording in the project's workspace. It holds the secrets, so it is encrypted with a
 * key made from the recording's bytes: only someone who has the recording, and could play it anyway, can read this.
 */
import type { Recording } from '../media/description.ts';
import { moveFile, readFile, writeFile } from '../project/files/files.ts';
import { workspace } from '../project/workspace.ts';

/** The key is made from this many bytes at each of the recording's start, middle and end. */
const KEY_BYTES = 500_000;
const NONCE_BYTES = 12;

export interface Sealed {
  folder: string;
  name: string;
  /** Part of the key, so a file that was stored on other terms cannot be read. */
  terms: string;
}

async function keyOf({ file }: Recording, terms: string): Promise<CryptoKey> {
  const starts = [0, file.size / 2, file.size - KEY_BYTES].map((start) => Math.max(0, Math.floor(start)));
  const secret = new Blob([terms, ...starts.map((at) => file.slice(at, at + KEY_BYTES))]);
  const digest = await crypto.subtle.digest('SHA-256', await secret.arrayBuffer());
  return crypto.subtle.importKey('raw', digest, 'AES-GCM', false, ['encrypt', 'decrypt']);
}

/** What cannot be stored is made again next time, so that is no fault. */
export async function seal(
  recording: Recording,
  { folder, name, terms }: Sealed,
  content: unknown,
): Promise<void> {
  try {
    const text = JSON.stringify(content, (_, value: unknown) =>
      value instanceof Uint16Array ? [...value] : value,
    );
    const iv = crypto.getRandomValues(new Uint8Array(NONCE_BYTES));
    const sealed = await crypto.subtle.encrypt(
      { name: 'AES-GCM', iv },
      await keyOf(recording, terms),
      new TextEncoder().encode(text),
    );
    const path = workspace(recording.projectId, folder);
    await writeFile(path, 'draft', async (writer) => {
      await writer.write(iv);
      await writer.write(new Uint8Array(sealed));
    });
    await moveFile(path, 'draft', path, name);
  } catch {
    return;
  }
}

/** Nothing where there is none, or it is damaged or was stored on other terms. */
export async function unseal<Content>(
  recording: Recording,
  { folder, name, terms }: Sealed,
): Promise<Content | undefined> {
  try {
    const file = await readFile(workspace(recording.projectId, folder), name);
    if (!file) return undefined;
    const bytes = new Uint8Array(await file.arrayBuffer());
    const [iv, sealed] = [bytes.subarray(0, NONCE_BYTES), bytes.subarray(NONCE_BYTES)];
    const plain = await crypto.subtle.decrypt({ name: 'AES-GCM', iv }, await keyOf(recording, terms), sealed);
    return JSON.parse(new TextDecoder().decode(plain)) as Content;
  } catch {
    return undefined;
  }
}
