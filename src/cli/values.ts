// Reads the values of flags. A value that cannot be read is wrong use.
import { InvalidArgumentError, Option } from 'commander';
import { extname } from 'node:path';
import { AUDIO_PRESETS } from '../edit/edit.ts';
import { parseLength } from '../edit/trim.ts';
import { BUILT_IN_KINDS, type BuiltInKind } from '../secrets/kinds/kind.ts';
import { explain, UsageError } from './errors.ts';

type Reader<T> = (text: string) => T;

export function readBy<T>(read: Reader<T>): Reader<T> {
  return (text) => {
    try {
      return read(text);
    } catch (error) {
      throw new InvalidArgumentError(explain(error));
    }
  };
}

export function numberFrom(
  least: number,
  most: number,
  kind: 'number' | 'whole number' = 'number',
): Reader<number> {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= least && value <= most && (kind === 'number' || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`It must be a ${kind} from ${least} to ${most}.`);
  };
}

/** Reads `75.5`, `75.5s`, `200ms`, `1:15.5` or `0:01:15.5` as seconds. */
export const time = readBy((text) => {
  const onClock = /^\d+(:[0-5]?\d){1,2}(\.\d+)?$/.test(text);
  const seconds = onClock
    ? text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0)
    : parseLength(text);
  if (seconds < 0) throw new Error('It cannot be negative.');
  return seconds;
});

export function length(text: string): number {
  const seconds = time(text);
  if (seconds === 0) throw new InvalidArgumentError('It must be more than 0.');
  return seconds;
}

/** Reads `10MB`, `500 kB` or `8MiB` as bytes. */
export function size(text: string): number {
  const [, amount, prefix = '', binary] =
    /^(\d+\.?\d*|\.\d+)\s*(?:([kmg])(i)?b?|b)$/i.exec(text.trim()) ?? [];
  const power = prefix ? 'kmg'.indexOf(prefix.toLowerCase()) + 1 : 0;
  const bytes = Math.floor(Number(amount) * (binary ? 1024 : 1000) ** power);
  if (!(bytes > 0)) throw new InvalidArgumentError('Write a size with its unit, like 10MB, 500kB or 8MiB.');
  return bytes;
}

/** People count tracks from 1, and an edit from 0. */
export function tracks(text: string): number[] {
  if (!/^[1-9]\d*(,[1-9]\d*)*$/.test(text))
    throw new InvalidArgumentError('Write the numbers of the tracks, counted from 1, like 2 or 1,3.');
  return [...new Set(text.split(',').map((track) => Number(track) - 1))].sort((a, b) => a - b);
}

export function kindList(text: string): BuiltInKind[] {
  return text.split(',').map((name) => {
    const kind = BUILT_IN_KINDS.find((each) => each === name.trim().toLowerCase());
    if (!kind)
      throw new InvalidArgumentError(`“${name}” is no kind. Choose from ${BUILT_IN_KINDS.join(', ')}.`);
    return kind;
  });
}

export const thumbnailWidth = numberFrom(2, 8192, 'whole number');

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function audioPresetOption(): Option {
  return choice('--audio-preset <name>', 'how the sound is treated (default: as saved)', AUDIO_PRESETS);
}

/** The format that a file's extension stands for. */
export function formatOf<Format>(file: string, formats: Record<string, Format>): Format {
  const format = new Map(Object.entries(formats)).get(extname(file).slice(1).toLowerCase());
  if (format) return format;
  const known = Object.keys(formats).map((extension) => `.${extension}`);
  throw new UsageError(`The extension of “${file}” picks its format, and must be one of: ${known.join(' ')}`);
}
