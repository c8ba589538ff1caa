/**
 * Keeps what a scan has read in the project's workspace, so that it goes on from there after a reload. That is all the
 * text of the screen, so it is encrypted with a key made from the recording's bytes: only someone who has the
 * recording, and could read its screen anyway, can read this.
 */
import type { Recording } from '../../media/description.ts';
import { moveFile, readFile, writeFile } from '../../project/files/files.ts';
import { workspace } from '../../project/workspace.ts';
import type { Transcript } from '../../secrets/follow/transcript.ts';

/** It is part of the key. Raise it when reading or following changes, and the stored passes are made again. */
const PASS_VERSION = 1;
/** The key is made from this many bytes at each of the recording's start, middle and end. */
const KEY_BYTES = 500_000;
const NONCE_BYTES = 12;
const FILE = 'pass';

/** A recording that has been gone through, up to the transcript's last tick. */
export interface Passed {
  transcript: Transcript;
  notices: string[];
  /** Whether faces were looked for. */
  faces: boolean;
}

async function keyOf({ file, description: { video, pieces } }: Recording): Promise<CryptoKey> {
  const starts = [0, file.size / 2, file.size - KEY_BYTES].map((start) => Math.max(0, Math.floor(start)));
  const secret = new Blob([
    `hushcut pass ${PASS_VERSION}`,
    // These decide where and when a frame's text is.
    [video?.canvas, video?.alpha, pieces].flatMap((part) => (part ? JSON.stringify(part) : [])).join(),
    ...starts.map((at) => file.slice(at, at + KEY_BYTES)),
  ]);
  const digest = await crypto.subtle.digest('SHA-256', await secret.arrayBuffer());
  return crypto.subtle.importKey('raw', digest, 'AES-GCM', false, ['encrypt', 'decrypt']);
}

/** A pass that cannot be stored is made again next time, so that is no fault. */
export async function storePass(recording: Recording, passed: Passed): Promise<void> {
  try {
    const text = JSON.stringify(passed, (_, value: unknown) =>
      value instanceof Uint16Array ? [...value] : value,
    );
    const iv = crypto.getRandomValues(new Uint8Array(NONCE_BYTES));
    const sealed = await crypto.subtle.encrypt(
      { name: 'AES-GCM', iv },
      await keyOf(recording),
      new TextEncoder().encode(text),
    );
    const folder = workspace(recording.projectId, 'scan');
    await writeFile(folder, 'draft', async (writer) => {
      await writer.write(iv);
      await writer.write(new Uint8Array(sealed));
    });
    await moveFile(folder, 'draft', folder, FILE);
  } catch {
    return;
  }
}

/** Nothing where there is none, or it is damaged or from another version. */
export async function storedPass(recording: Recording): Promise<Passed | undefined> {
  try {
    const file = await readFile(workspace(recording.projectId, 'scan'), FILE);
    if (!file) return undefined;
    const bytes = new Uint8Array(await file.arrayBuffer());
    const [iv, sealed] = [bytes.subarray(0, NONCE_BYTES), bytes.subarray(NONCE_BYTES)];
    const plain = await crypto.subtle.decrypt({ name: 'AES-GCM', iv }, await keyOf(recording), sealed);
    const passed = JSON.parse(new TextDecoder().decode(plain)) as Passed;
    for (const line of passed.transcript.lines) line.middles = Uint16Array.from(line.middles);
    return passed;
  } catch {
    return undefined;
  }
}
