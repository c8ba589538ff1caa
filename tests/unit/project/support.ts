import { withNewRedaction, withNewSoundRedaction } from '../../../src/edit/changes.ts';
import { newEdit, type Edit, type FixedSegment } from '../../../src/edit/edit.ts';
import { makePlan } from '../../../src/edit/plan.ts';
import type { Redaction } from '../../../src/edit/redaction.ts';
import type { Description } from '../../../src/media/description.ts';
import type { Folder } from '../../../src/project/folder.ts';
import { composeFiles, parseFiles, type ProjectFiles } from '../../../src/project/vided/files.ts';
import { trimmedFor, withRedactionsFile } from '../../../src/project/vided/redactions-file.ts';
import { timelineFrom } from '../../../src/project/vided/timeline.ts';

// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Json = any;

export function describing(seconds: number, width = 320, height = 180): Description {
  return {
    rate: { num: 30, den: 1 },
    ticks: seconds * 30,
    picture: { width, height, bleed: 0 },
    video: { codec: 'h264', stored: { width, height }, rotation: 0 },
    audio: [{ codec: 'aac', sampleRate: 48000, channels: 2 }],
  } as Description;
}

export const DESCRIPTION = describing(20);
export const IDENTITY = { name: 'demo.mp4', bytes: 9, fingerprint: 's1-00' };
export const RECT = { x: 40, y: 20, w: 100, h: 50 };

/** Trimmed 0 to 3 is source 1 to 4, 3 to 7 is 6 to 10, 7 to 7.5 is 10 to 14 sped up, and 7.5 to 11.5 is 14 to 18. */
export const CUTS: FixedSegment[] = [
  { start: 1, end: 4, speed: 1, muted: false },
  { start: 6, end: 10, speed: 1, muted: false },
  { start: 10, end: 14, speed: 8, muted: true },
  { start: 14, end: 18, speed: 1, muted: false },
];

/** The plan of an edit, where detection finds `cuts`. */
export function planOf(edit: Edit, cuts = CUTS, description = DESCRIPTION) {
  return makePlan({ ...edit, fixedSegments: edit.fixedSegments ?? cuts }, {}, description);
}

export function withBox(edit: Edit, start: number, end: number, fields: Partial<Redaction> = {}): Edit {
  return withNewRedaction(edit, { start, end, path: [{ time: start, rect: RECT }], ...fields });
}

/** An edit in which nothing has its default. */
export function fullEdit(): Edit {
  const start = newEdit();
  const edit: Edit = {
    ...start,
    trim: {
      ...{ detector: 'vad', mode: 'speed', threshold: 0.07, marginBefore: -0.1, marginAfter: 0.35 },
      ...{ smoothGap: 0.3, smoothClip: 0.15, longSilence: 2, silentSpeed: 6, muteSilence: false },
      busyScreen: 'keep',
      badge: { enabled: true, corner: 'bottom-left', theme: 'light', minSeconds: 0.5 },
      vad: {
        threshold: 0.6,
        minSpeechMs: 200,
        minSilenceMs: 400,
        padMs: 90,
        mergeGapSeconds: 0.5,
        keepRanges: [{ start: 2, end: 3 }],
      },
    },
    overrides: [{ start: 7, end: 8, action: 'cut' }],
    splits: [2.5],
    bounds: { start: 1.5, end: 17 },
    policy: [{ name: 'Secret', guidance: 'Hide it.', style: { type: 'erase' } }],
    defaults: { bufferBefore: 0.25, bufferAfter: 1, style: { type: 'erase' } },
    sound: { preset: 'voice-safe', detectTracks: [0], heardTracks: [0] },
    quality: { crf: 21, preset: 'slow' },
    thumbnails: { interval: 2, width: 320 },
  };
  const moving = withBox(edit, 2, 9, {
    ...{ label: 'Clé “A”', type: 'Secret', reason: 'Live key', origin: 'found' },
    path: [
      { time: 2, rect: { x: 10.5, y: 10, w: 40, h: 20 } },
      { time: 9, rect: { x: 290, y: 100, w: 40, h: 20 } },
    ],
  });
  const inCut = withBox(moving, 4.5, 5, { bufferAfter: 0, style: { type: 'solid', color: '#ff8800' } });
  const blurred = withBox(inCut, 0, 20, { style: { type: 'blur', radius: 30, passes: 3 } });
  return withNewSoundRedaction(blurred, { start: 15, end: 16 }, 'bleep');
}

export interface Documents {
  project: Json;
  redactions: Json;
}

/** A project as Vided leaves it after `trim`. */
export function vided(redactions: Json[] = [], project: Json = {}): Documents {
  return {
    project: {
      schema_version: 1,
      original_path: 'input/original.mp4',
      video: { width: 320, height: 180, duration: 20 },
      trim_timeline: { schema_version: 1, segments: timelineFrom(CUTS) },
      ...project,
    },
    redactions: {
      schema_version: 1,
      defaults: { buffer_pre_seconds: 0, buffer_post_seconds: 0 },
      redactions,
    },
  };
}

export function parse({ project, redactions }: Documents): ProjectFiles {
  return parseFiles({ project: JSON.stringify(project), redactions: JSON.stringify(redactions) });
}

export function editOf({ project, redactions }: ProjectFiles, description = DESCRIPTION): Edit {
  const trimmed =
    project.timeline && trimmedFor(redactions, project.timeline, project.trimmedSeconds, description);
  return withRedactionsFile(project.edit, redactions, description, trimmed);
}

export const read = (documents: Documents, description = DESCRIPTION) =>
  editOf(parse(documents), description);

export async function write(
  edit: Edit,
  base?: Documents,
  plan: ReturnType<typeof planOf> | null = planOf(edit),
): Promise<Documents> {
  const content = { name: 'demo', identity: IDENTITY, description: DESCRIPTION, edit, plan };
  const { project, redactions } = composeFiles(content, base ? parse(base) : null);
  return { project: JSON.parse(await project.text()), redactions: JSON.parse(await redactions.text()) };
}

export class MemoryFolder implements Folder {
  name = 'demo';
  files = new Map<string, Blob>();
  /** Writes fail once this many have been made, as if the program had been killed. */
  writesLeft = Infinity;

  constructor(documents?: Documents) {
    this.files.set('input/original.mp4', new Blob(['recording']));
    for (const [name, document] of Object.entries(documents ?? {})) this.put(`${name}.json`, document);
  }

  put(path: string, document: Json) {
    this.files.set(path, new Blob([JSON.stringify(document)]));
  }

  json = async (path: string): Promise<Json> => JSON.parse(await this.files.get(path)!.text());
  read = async (path: string) => this.files.get(path) ?? null;
  exists = async (path: string) => this.files.has(path);
  list = async () => [...this.files.keys()];
  remove = async (path: string) => void this.files.delete(path);
  write = async (path: string, content: Blob) => {
    if (this.writesLeft-- <= 0) throw new Error('Killed');
    this.files.set(path, content);
  };
}
