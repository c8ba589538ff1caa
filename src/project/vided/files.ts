/** A project's two JSON files, taken together. */
import { newEdit, type Edit } from '../../edit/edit.ts';
import { divide } from '../../edit/parts.ts';
import type { Plan } from '../../edit/plan.ts';
import { durationOf, type Description } from '../../media/description.ts';
import type { Folder } from '../folder.ts';
import { check, type JsonObject } from '../format/fault.ts';
import { jsonFile, overlay, parseJsonObject, readJsonText, same } from '../format/json.ts';
import { EditSchema, type Identity } from '../format/schema.ts';
import { PROJECT_FILE, protectOriginal, reaches, REDACTIONS_FILE } from '../paths.ts';
import { readProjectFile, writeProjectFile, type ProjectFile } from './project-file.ts';
import { readRedactionsFile, trimmedFor, type RedactionsFile } from './redactions-file.ts';
import { lengthOf, segmentsOf, timelineFrom, timelineOf } from './timeline.ts';
import { writeRedactionsFile } from './write-redactions.ts';

export interface ProjectTexts {
  project: string;
  redactions: string | null;
}

export interface ProjectFiles {
  texts: ProjectTexts;
  project: ProjectFile;
  redactions: RedactionsFile;
}

export async function readTexts(folder: Pick<Folder, 'name' | 'read'>): Promise<ProjectTexts> {
  const project = await folder.read(PROJECT_FILE);
  if (!project) throw new Error(`There is no ${PROJECT_FILE} in “${folder.name}”, so it is not a project.`);
  const redactions = await folder.read(REDACTIONS_FILE);
  return {
    project: await readJsonText(project, PROJECT_FILE),
    redactions: redactions && (await readJsonText(redactions, REDACTIONS_FILE)),
  };
}

export function parseFiles(texts: ProjectTexts): ProjectFiles {
  const project = readProjectFile(parseJsonObject(texts.project, PROJECT_FILE));
  const document =
    texts.redactions === null ? { redactions: [] } : parseJsonObject(texts.redactions, REDACTIONS_FILE);
  const redactions = readRedactionsFile(document, project.edit.defaults);
  if (texts.redactions === null)
    redactions.notices.push(`There is no ${REDACTIONS_FILE}, so no box is hidden.`);
  return { texts, project, redactions };
}

export interface Content {
  name: string;
  identity: Identity;
  description: Description;
  edit: Edit;
  /** Without one, the files keep the timeline that they have. */
  plan: Plan | null;
  /** Whether the trimmed video has just been made from this plan. */
  trimmed?: boolean;
  /** Laid over project.json. */
  fields?: JsonObject;
}

export interface Composed {
  project: File;
  redactions: File;
  /** Whether the cuts are other than those of the files that these replace. */
  recut: boolean;
}

/** Whether a plan has other cuts than the files. One that leaves nothing has none that Vided could take. */
export function changesCuts(plan: Plan | null, files: ProjectFiles | null): boolean {
  if (!plan || plan.frames === 0) return false;
  const timeline = files?.project.timeline;
  if (!timeline) return true;
  // Vided's edges need not lie on ticks, nor within the recording as it is measured here.
  const { parts } = divide({ ...newEdit(), fixedSegments: segmentsOf(timeline) }, {}, plan);
  return !same(timelineOf({ parts, rate: plan.rate }), timelineOf(plan));
}

/** Both files for an edit. What `base` holds beyond the edit survives. */
export function composeFiles(content: Content, base: ProjectFiles | null): Composed {
  const { description, plan } = content;
  const edit = check(EditSchema, content.edit, 'The edit');
  const recut = changesCuts(plan, base);
  const renewed = plan !== null && (recut || content.trimmed === true);
  const timeline = renewed ? timelineOf(plan) : (base?.project.timeline ?? null);

  const used = timeline ?? timelineFrom([{ start: 0, end: durationOf(description), speed: 1, muted: false }]);
  const trimmed =
    base && timeline && !renewed
      ? trimmedFor(base.redactions, timeline, base.project.trimmedSeconds, description)
      : { timeline: used, seconds: lengthOf(used) };
  const project = writeProjectFile(
    { ...content, edit, timeline, keepsTrimmedVideo: !renewed },
    overlay(base?.project.document, content.fields ?? {}),
  );
  const path = String(project.trimmed_path);
  const redactions = writeRedactionsFile(edit, { ...trimmed, path }, description, base?.redactions ?? null);
  return {
    project: jsonFile(project, PROJECT_FILE),
    redactions: jsonFile(redactions, REDACTIONS_FILE),
    recut,
  };
}

/**
 * Saves both files. redactions.json goes first: it carries source times, so it is right beside the old
 * project.json too, whereas times that only Vided's fields give would move under a new timeline.
 */
export async function writeFiles(
  folder: Folder,
  content: Content,
  base: ProjectFiles | null,
): Promise<ProjectFiles> {
  const composed = composeFiles(content, base);
  const texts = { project: await composed.project.text(), redactions: await composed.redactions.text() };
  // Reading them back first means that nothing is written which could not be opened.
  const files = parseFiles(texts);
  const { originalPath, trimmedPath } = files.project;
  const guarded = protectOriginal(folder, originalPath);
  // Vided would lay the new times over a video with the old cuts, and so miss what they hide.
  const stale = composed.recut && !content.trimmed && /^work\/[^/]+\.mp4$/.test(trimmedPath);
  if (stale && !reaches(trimmedPath, originalPath)) await guarded.remove(trimmedPath);
  const known = (await folder.exists(PROJECT_FILE)) ? base?.texts : undefined;
  if (texts.redactions !== known?.redactions) await guarded.write(REDACTIONS_FILE, composed.redactions);
  if (texts.project !== known?.project) await guarded.write(PROJECT_FILE, composed.project);
  return files;
}
