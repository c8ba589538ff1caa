/** Adds captions to a finished MP4 as 3GPP timed text, which players know. Mediabunny writes only WebVTT, which few read there. */
import type { FileWriter } from '../project/files/storage.ts';
import type { Cue } from '../transcript/captions.ts';

/** A track with this many more packets reserves room in the index for one cue, or for the text track's own boxes. */
const SPARE_PACKETS = { cue: 2, track: 100 };
const MILLISECONDS = 1000;
const UNITY = [0x10000, 0, 0, 0, 0x10000, 0, 0, 0, 0x40000000];
/** Enabled, and part of the film. */
const TRACK_FLAGS = 3;
const ENGLISH = 0x15c7;

const utf8 = (text: string): number[] => [...new TextEncoder().encode(text)];
const words = (...values: number[]): number[] =>
  values.flatMap((value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255));
const long = (value: number): number[] => words(Math.floor(value / 2 ** 32), value);

function box(type: string, ...parts: number[][]): number[] {
  const body = parts.flat();
  return [...words(8 + body.length), ...utf8(type), ...body];
}

export function sparePackets(cues: Cue[]): number {
  return cues.length > 0 ? SPARE_PACKETS.track + SPARE_PACKETS.cue * cues.length : 0;
}

/** The track has no gaps, so an empty sample lies between two cues. Another ends the last, which players would hold. */
function samplesOf(cues: Cue[]): { length: number; bytes: number[] }[] {
  let time = 0;
  const until = (seconds: number, text: string): { length: number; bytes: number[] } => {
    const [length, bytes] = [Math.round(seconds * MILLISECONDS) - time, utf8(text)];
    time += length;
    return { length, bytes: [...words(bytes.length).slice(2), ...bytes] };
  };
  const samples = cues.flatMap(({ start, end, lines }) => [until(start, ''), until(end, lines.join('\n'))]);
  return [...samples, until((time + 1) / MILLISECONDS, '')].filter(({ length }) => length > 0);
}

function trackBox(
  id: number,
  filmScale: number,
  samples: ReturnType<typeof samplesOf>,
  offset: number,
): number[] {
  const duration = samples.reduce((sum, { length }) => sum + length, 0);
  // Centred at the bottom, on a clear ground, in white type of the first font.
  const style = [...words(0, 1, 0), 1, 255, ...words(0, 0, 0, 0, 0x10012, 0xffffffff)];
  const table = box(
    'stbl',
    box('stsd', words(0, 1), box('tx3g', style, box('ftab', words(0x10001), [10], utf8('Sans-Serif')))),
    box(
      'stts',
      words(0, samples.length),
      samples.flatMap(({ length }) => words(1, length)),
    ),
    box('stsc', words(0, 1, 1, samples.length, 1)),
    box(
      'stsz',
      words(0, 0, samples.length),
      samples.flatMap(({ bytes }) => words(bytes.length)),
    ),
    box('co64', words(0, 1), long(offset)),
  );
  return box(
    'trak',
    box(
      'tkhd',
      words(0x1000000 | TRACK_FLAGS, 0, 0, 0, 0, id, 0),
      long(Math.round((duration * filmScale) / MILLISECONDS)),
      words(0, 0, id, 0, ...UNITY, 0, 0),
    ),
    box(
      'mdia',
      box('mdhd', words(0, 0, 0, MILLISECONDS, duration, ENGLISH << 16)),
      box('hdlr', words(0, 0), utf8('sbtl'), words(0, 0, 0), utf8('Captions\0')),
      box('minf', box('nmhd', words(0)), box('dinf', box('dref', words(0, 1), box('url ', words(1)))), table),
    ),
  );
}

/** Where things are in an MP4 whose index is followed by free room, and then by its data. */
export interface Layout {
  index: Uint8Array;
  indexAt: number;
  dataAt: number;
  end: number;
}

export async function addTextTrack(
  writer: FileWriter,
  { index, indexAt, dataAt, end }: Layout,
  cues: Cue[],
): Promise<void> {
  const samples = samplesOf(cues);
  // The film's header is the first box of the index, and ends with the next track's id.
  const view = new DataView(index.buffer, index.byteOffset, index.length);
  const idAt = 8 + view.getUint32(8) - 4;
  const [id, filmScale] = [view.getUint32(idAt), view.getUint32(index[16] === 1 ? 36 : 28)];
  const track = trackBox(id, filmScale, samples, end + 8);
  const room = dataAt - indexAt - index.length - track.length;
  if (room < 8) throw new Error('The captions do not fit in the file’s index.');
  const write = (bytes: number[], position: number): Promise<void> =>
    writer.write(Uint8Array.from(bytes), position);
  await write(words(index.length + track.length), indexAt);
  await write(words(id + 1), indexAt + idAt);
  await write([...track, ...words(room), ...utf8('free')], indexAt + index.length);
  await write(
    box(
      'mdat',
      samples.flatMap(({ bytes }) => bytes),
    ),
    end,
  );
}
