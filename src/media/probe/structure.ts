import type { Range } from '../../geometry/ranges.ts';
import { ByteReader, elementAt, type Element } from './bytes.ts';

/** What the layout of a file says, which demuxers pass over in silence. */
export interface Structure {
  kind: 'mp4' | 'matroska' | 'other';
  /** Whether the file ends inside something that it announces. */
  cutShort: boolean;
  /** Whether it is an MP4 that has no index. */
  unindexed: boolean;
  /** Whether an edit list does more than hide a start and an end. */
  complexEdits: boolean;
  /** Where further files start, in bytes, that were joined to the first. */
  joins: number[];
  /** For each picture and sound track of an MP4, by its id, the seconds that its edit list shows. */
  shown: Map<number, Range>;
}

interface Box {
  type: string;
  start: number;
  end: number;
}

const EBML = 0x1a45dfa3;
const SEGMENT = 0x18538067;
const SEARCH_BYTES = 8 * 2 ** 20;
const FIRST_BOXES = ['ftyp', 'moov', 'mdat', 'wide', 'free', 'skip', 'styp'];
const PHOTO_BRANDS = ['heic', 'heix', 'mif1', 'avif'];

class Reader extends ByteReader {
  async text(at: number): Promise<string> {
    return new TextDecoder('latin1').decode(await this.view(at, 4));
  }

  async *boxes({ start, end }: Omit<Box, 'type'>): AsyncGenerator<Box> {
    for (let at = start; at + 8 <= Math.min(end, this.file.size);) {
      const header = await this.view(at, 16);
      const type = await this.text(at + 4);
      const short = header.getUint32(0);
      const size = short === 1 ? Number(header.getBigUint64(8)) : short || end - at;
      if (size < 8 || !/^[ -~©]{4}$/.test(type)) return;
      yield { type, start: at + (short === 1 ? 16 : 8), end: at + size };
      at += size;
    }
  }

  async find(parent: Box, ...path: string[]): Promise<Box | undefined> {
    if (path.length === 0) return parent;
    for await (const box of this.boxes(parent))
      if (box.type === path[0]) return this.find(box, ...path.slice(1));
  }
}

/** What a track's edit list shows, in the movie's units, or null where it is more than a delay and one edit. */
async function editSpan(reader: Reader, list: Box): Promise<Range | null> {
  const header = await reader.view(list.start, 8);
  const wide = header.getUint8(0) === 1;
  const count = header.getUint32(4);
  const size = wide ? 20 : 12;
  if (count > 2) return null;
  const span = { start: 0, end: Infinity };
  for (let index = 0; index < count; index++) {
    const entry = await reader.view(list.start + 8 + index * size, size);
    const duration = wide ? Number(entry.getBigUint64(0)) : entry.getUint32(0);
    const empty = entry.getInt32(wide ? 8 : 4) === -1;
    if (empty !== index < count - 1 || (!empty && entry.getUint32(size - 4) !== 0x10000)) return null;
    if (empty) span.start = duration;
    else if (duration > 0) span.end = span.start + duration;
  }
  return span;
}

async function inspectMp4(reader: Reader, structure: Structure): Promise<void> {
  const { size } = reader.file;
  let movie: Box | undefined;
  let last: Box | undefined;
  let fragmented = false;
  for await (last of reader.boxes({ start: 0, end: size })) {
    if (last.type === 'moov' && last.end <= size) movie ??= last;
    if (last.type === 'ftyp' && movie) structure.joins.push(last.start - 8);
    fragmented ||= last.type === 'moof';
  }
  structure.cutShort = last?.type === 'moof' || (last?.type === 'mdat' && last.end > size);
  const header = movie && (await reader.find(movie, 'mvhd'));
  structure.unindexed = !header;
  if (!movie || !header) return;

  const timescale = (await fieldAfterDates(reader, header)) || 1;
  for await (const track of reader.boxes(movie)) {
    const handler = track.type === 'trak' ? await reader.find(track, 'mdia', 'hdlr') : undefined;
    if (!handler || !['vide', 'soun'].includes(await reader.text(handler.start + 8))) continue;
    const list = await reader.find(track, 'edts', 'elst');
    const span = list ? await editSpan(reader, list) : { start: 0, end: Infinity };
    structure.complexEdits ||= span === null;
    const trackHeader = await reader.find(track, 'tkhd');
    // The list of a fragmented file is written before its length is known.
    const shown = span && {
      start: span.start / timescale,
      end: fragmented ? Infinity : span.end / timescale,
    };
    if (trackHeader && shown) structure.shown.set(await fieldAfterDates(reader, trackHeader), shown);
  }
}

/** Header boxes start with a version and two dates, which are twice as wide in version 1. */
async function fieldAfterDates(reader: Reader, header: Box): Promise<number> {
  const fields = await reader.view(header.start, 24);
  return fields.getUint32(fields.getUint8(0) === 1 ? 20 : 12);
}

/** The segment of a Matroska file that starts at a byte. Null where none does. */
async function segmentAt(reader: Reader, at: number): Promise<Element | null> {
  const header = await elementAt(reader, at);
  const segment = header.id === EBML && header.end !== null ? await elementAt(reader, header.end) : null;
  return segment?.id === SEGMENT ? segment : null;
}

/** Where the next Matroska file starts. A segment of open length does not say, so its bytes are searched. */
async function nextHeader(reader: Reader, from: number): Promise<number> {
  for (let start = from; start < reader.file.size; start += SEARCH_BYTES) {
    const bytes = new Uint8Array(await reader.file.slice(start, start + SEARCH_BYTES + 3).arrayBuffer());
    const view = new DataView(bytes.buffer);
    for (
      let at = bytes.indexOf(EBML >>> 24);
      at >= 0 && at + 4 <= bytes.length;
      at = bytes.indexOf(EBML >>> 24, at + 1)
    )
      if (view.getUint32(at) === EBML && (await segmentAt(reader, start + at))) return start + at;
  }
  return Infinity;
}

async function inspectMatroska(reader: Reader, structure: Structure): Promise<void> {
  for (let at = 0; at < reader.file.size;) {
    const segment = await segmentAt(reader, at);
    if (!segment) return;
    if (at > 0) structure.joins.push(at);
    structure.cutShort = segment.end !== null && segment.end > reader.file.size;
    at = segment.end ?? (await nextHeader(reader, segment.start));
  }
}

export async function inspectStructure(file: Blob): Promise<Structure> {
  const reader = new Reader(file);
  const structure: Structure = {
    kind: 'other',
    cutShort: false,
    unindexed: false,
    complexEdits: false,
    joins: [],
    shown: new Map(),
  };
  if (FIRST_BOXES.includes(await reader.text(4)) && !PHOTO_BRANDS.includes(await reader.text(8))) {
    structure.kind = 'mp4';
    await inspectMp4(reader, structure);
  } else if ((await reader.view(0, 4)).getUint32(0) === EBML) {
    structure.kind = 'matroska';
    await inspectMatroska(reader, structure);
  }
  return structure;
}
