import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openEndedFrom } from '../../../src/media/ffmpeg/open-ended.ts';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const OPEN = '01ffffffffffffff';
/** Timestamps count hundredths of a second. */
const head = (segmentSize: string) => hex(`1a45dfa3 80 18538067 ${segmentSize} 1549a966 87 2ad7b1 83 989680`);

/** Its frame holds a cluster's id by chance. */
function cluster(seconds: number, bytes: number, checksum: boolean) {
  const timestamp = (100 * seconds).toString(16).padStart(6, '0');
  const start = `1f43b675 ${OPEN} ${checksum ? 'bf84 00000000' : ''} e783 ${timestamp} a3 1f43b675 8100`;
  return Buffer.concat([hex(start), Buffer.alloc(bytes)]);
}

it('a WebM with an open length is cut at the last cluster that starts by a time', async () => {
  const sizes = fc.array(fc.integer({ min: 0, max: 300_000 }), { minLength: 1, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(sizes, fc.nat(45), fc.boolean(), async (sizes, seconds, checksum) => {
      const clusters = sizes.map((bytes, index) => cluster(5 * index, bytes, checksum));
      const rest = await openEndedFrom(new Blob([head(OPEN), ...clusters]), seconds);
      const skipped = Math.min(sizes.length - 1, Math.floor(seconds / 5));
      const expected = Buffer.concat([head(OPEN), ...clusters.slice(skipped)]);
      if (skipped === 0) expect(rest).toBeNull();
      else expect(expected.equals(Buffer.from(await rest!.arrayBuffer()))).toBe(true);
    }),
    { numRuns: 40 },
  );
});

it('other files are left whole', async () => {
  const clusters = [0, 5].map((seconds) => cluster(seconds, 10, false));
  for (const parts of [[head('c8'), ...clusters], [head(OPEN)], ['not a video'], []])
    expect(await openEndedFrom(new Blob(parts), 9)).toBeNull();
});
