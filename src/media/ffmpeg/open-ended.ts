/**
 * A browser's recorder leaves a WebM's length open and writes no index, so each of ffmpeg's seeks would read it from
 * its start. Its clusters stand alone, though: the header and any of them onwards make a file with the same timestamps.
 */
import { ByteReader, elementAt, type Element } from '../probe/bytes.ts';

const ID = {
  header: 0x1a45dfa3,
  segment: 0x18538067,
  info: 0x1549a966,
  scale: 0x2ad7b1,
  cluster: 0x1f43b675,
  checksum: 0xbf,
  timestamp: 0xe7,
};
const SEARCH_BYTES = 256 * 1024;
/** No real header has more elements than this, at one level. */
const MOST_ELEMENTS = 100;

interface Cluster {
  at: number;
  /** In the file's own units. */
  timestamp: number;
}

async function numberIn(reader: ByteReader, { start, end }: Element): Promise<number> {
  if (end === null || end - start > 8) return NaN;
  const bytes = await reader.view(start, end - start);
  let value = 0;
  for (let index = 0; index < bytes.byteLength; index++) value = value * 256 + bytes.getUint8(index);
  return value;
}

/** The first element with an id, among those that follow each other from `at`. */
async function find(reader: ByteReader, id: number, at: number, until: number): Promise<Element | null> {
  for (let count = 0; count < MOST_ELEMENTS && at < until; count++) {
    const element = await elementAt(reader, at);
    if (element.id === id) return element;
    at = element.end ?? until;
  }
  return null;
}

/** Four bytes of a frame can look like a cluster's id, but are not followed by a timestamp too. */
async function clusterAt(reader: ByteReader, at: number): Promise<Cluster | null> {
  let child = await elementAt(reader, (await elementAt(reader, at)).start);
  if (child.id === ID.checksum && child.end !== null) child = await elementAt(reader, child.end);
  const timestamp = child.id === ID.timestamp ? await numberIn(reader, child) : NaN;
  return Number.isNaN(timestamp) ? null : { at, timestamp };
}

async function firstCluster(reader: ByteReader, from: number, until: number): Promise<Cluster | null> {
  for (let start = from; start < until; start += SEARCH_BYTES) {
    const end = Math.min(until, start + SEARCH_BYTES) + 3;
    const bytes = new DataView(await reader.file.slice(start, end).arrayBuffer());
    for (let index = 0; index + 4 <= bytes.byteLength; index++) {
      const cluster = bytes.getUint32(index) === ID.cluster && (await clusterAt(reader, start + index));
      if (cluster) return cluster;
    }
  }
  return null;
}

/** The file without the clusters that end before a timestamp, in seconds. Null where it has none, or is of another kind. */
export async function openEndedFrom(file: Blob, seconds: number): Promise<Blob | null> {
  const reader = new ByteReader(file);
  const header = await elementAt(reader, 0);
  if (header.id !== ID.header || header.end === null || seconds <= 0) return null;
  const segment = await elementAt(reader, header.end);
  if (segment.id !== ID.segment || segment.end !== null) return null;
  const first = await find(reader, ID.cluster, segment.start, file.size);
  const info = first && (await find(reader, ID.info, segment.start, first.at));
  if (!first || !info?.end) return null;
  const scale = await find(reader, ID.scale, info.start, info.end);
  const wanted = (seconds * 1e9) / (scale ? await numberIn(reader, scale) : 1e6);

  let [low, high] = [first.at, file.size];
  while (high - low > 1) {
    const middle = Math.ceil((low + high) / 2);
    const cluster = await firstCluster(reader, middle, high);
    if (cluster && cluster.timestamp <= wanted) low = cluster.at;
    else high = middle;
  }
  return low === first.at ? null : new Blob([file.slice(0, first.at), file.slice(low)]);
}
