/** Keeps what a scan has read, so that it goes on from there after a reload. */
import type { Recording } from '../../media/description.ts';
import type { Transcript } from '../../secrets/follow/transcript.ts';
import { seal, unseal, type Sealed } from '../sealed.ts';

/** Raise it when reading or following changes, and the stored passes are made again. */
const PASS_VERSION = 1;

/** A recording that has been gone through, up to the transcript's last tick. */
export interface Passed {
  transcript: Transcript;
  notices: string[];
  /** Whether faces were looked for. */
  faces: boolean;
}

function placeOf({ description: { video, pieces } }: Recording): Sealed {
  // These decide where and when a frame's text is.
  const layout = [video?.canvas, video?.alpha, pieces].flatMap((part) => (part ? JSON.stringify(part) : []));
  return { folder: 'scan', name: 'pass', terms: `hushcut pass ${PASS_VERSION}${layout.join()}` };
}

export function storePass(recording: Recording, passed: Passed): Promise<void> {
  return seal(recording, placeOf(recording), passed);
}

export async function storedPass(recording: Recording): Promise<Passed | undefined> {
  const passed = await unseal<Passed>(recording, placeOf(recording));
  for (const line of passed?.transcript.lines ?? []) line.middles = Uint16Array.from(line.middles);
  return passed;
}
