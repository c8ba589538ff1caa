import type { Edit } from './edit.ts';
import type { Rect } from '../geometry/rect.ts';
import type { Plan } from './plan.ts';
import { effectiveRange, pathBounds, type Keyframe, type MaskStyle } from './redaction.ts';
import { toOutputTime } from './time-map.ts';
import { secondsOf, type SourceRange } from '../geometry/time.ts';

/** One redaction. Times are in seconds and include the buffers. A mute or a bleep has no box. */
export interface ReportEntry {
  id: string;
  label: string;
  type: string;
  reason: string;
  origin: 'drawn' | 'found';
  style: MaskStyle['type'] | 'mute' | 'bleep';
  source_start: number;
  source_end: number;
  output_start: number;
  output_end: number;
  /** Bounds the whole route of a box that travels. */
  box: Rect | null;
  keyframes: Keyframe[];
}

export interface Report {
  version: 1;
  recording: string;
  picture: { width: number; height: number } | null;
  redactions: ReportEntry[];
}

const rounded = (value: number): number => Number(value.toFixed(3));
const roundedRect = ({ x, y, w, h }: Rect): Rect => ({
  x: rounded(x),
  y: rounded(y),
  w: rounded(w),
  h: rounded(h),
});

type Times = Pick<ReportEntry, 'source_start' | 'source_end' | 'output_start' | 'output_end'>;

function timesOf(range: SourceRange, plan: Plan): Times {
  const within = (time: number): number => Math.max(0, Math.min(secondsOf(plan.ticks, plan.rate), time));
  return {
    source_start: rounded(within(range.start)),
    source_end: rounded(within(range.end)),
    output_start: rounded(toOutputTime(plan, within(range.start))),
    output_end: rounded(toOutputTime(plan, within(range.end))),
  };
}

export function makeReport(edit: Edit, plan: Plan, recording: string): Report {
  const boxes = edit.redactions.map((redaction): ReportEntry => {
    const { id, label, type, reason, origin, style, path } = redaction;
    return {
      id,
      label,
      type,
      reason,
      origin,
      style: style.type,
      ...timesOf(effectiveRange(redaction), plan),
      box: roundedRect(pathBounds(path)),
      keyframes: path.map(({ time, rect }) => ({ time: rounded(time), rect: roundedRect(rect) })),
    };
  });
  const sounds = edit.soundRedactions.map(({ id, label, kind, finding, ...range }): ReportEntry => ({
    id,
    label,
    type: '',
    reason: '',
    origin: finding ? 'found' : 'drawn',
    style: kind,
    ...timesOf(range, plan),
    box: null,
    keyframes: [],
  }));
  const picture = plan.picture && { width: plan.picture.width, height: plan.picture.height };
  return { version: 1, recording, picture, redactions: [...boxes, ...sounds] };
}

/**
 * Where a spreadsheet could take text for a formula: at the start of a cell, and after a semicolon, a tab or a line
 * break, at which some of them divide cells whatever the quotes say. Spaces, quotes and invisible marks do not hide
 * the sign, and nor does its full-width form.
 */
const FORMULA_START = /(^|[;\t\r\n])(?=(?:[ "\p{Z}\p{Cf}]|[^\P{Cc}\t\r\n])*[=+\-@＝＋－＠])/gu;

function cell(value: string | number | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = value.replace(FORMULA_START, "$1'").replace(/^(?=[\t\r\n])/, "'");
  return `"${text.replaceAll('"', '""')}"`;
}

const TEXT_COLUMNS = ['id', 'label', 'type', 'reason', 'origin', 'style'] as const;
const TIME_COLUMNS = ['source_start', 'source_end', 'output_start', 'output_end'] as const;

/** RFC 4180, with a byte-order mark so that Excel reads it as UTF-8. */
export function csvOf(head: readonly string[], rows: (string | number | undefined)[][]): string {
  return `\ufeff${[head.join(','), ...rows.map((row) => row.map(cell).join(','))].join('\r\n')}\r\n`;
}

export function reportCsv({ redactions }: Report): string {
  const rows = redactions.map((entry) => {
    const { box, keyframes } = entry;
    const fields = [...TEXT_COLUMNS, ...TIME_COLUMNS].map((column) => entry[column]);
    return [...fields, box?.x, box?.y, box?.w, box?.h, keyframes.length];
  });
  return csvOf([...TEXT_COLUMNS, ...TIME_COLUMNS, 'x', 'y', 'width', 'height', 'keyframes'], rows);
}
