import { editWith, expect, test } from '../../support/jobs.ts';
import { altered, made, synthetic } from '../../support/media.ts';

test('a file that cannot be opened is refused with its cause', async ({ open }) => {
  const changed = (name: string, change: (bytes: Buffer) => Buffer) => altered(synthetic(), name, change);
  const colour = (name: string, source: string, ...args: string[]) =>
    made(name, '-f', 'lavfi', '-i', `color=${source}`, ...args);
  const cases: [string, RegExp][] = [
    [changed('empty.mp4', () => Buffer.alloc(0)), /“empty.mp4” is empty/],
    [
      changed('words.mp4', () => Buffer.from('Dear diary,\n'.repeat(500))),
      /is not a video or sound recording/,
    ],
    [colour('photo.png', 's=64x64', '-frames:v', '1'), /is not a video or sound recording/],
    [changed('no-index.mp4', (bytes) => bytes.subarray(0, bytes.length / 2)), /is unfinished/],
    [
      altered(made('whole.mkv', '-i', synthetic(), '-c', 'copy'), 'header.mkv', (bytes) =>
        bytes.subarray(0, 300),
      ),
      /is unfinished/,
    ],
    [colour('wide.mp4', 's=8400x64:d=0.1', '-preset', 'ultrafast'), /8400×64 picture. The limit is 8K/],
    [colour('long.mp4', 's=64x64:r=1/600:d=46800', '-preset', 'ultrafast'), /The limit is 12 hours/],
  ];
  for (const [path, message] of cases) await expect.soft(open(path), path).rejects.toThrow(message);
});

test('a redaction that cannot be applied stops the export', async ({ open }) => {
  const opened = await open(synthetic());
  const outside = editWith({}, { label: 'Key', rect: { x: 400, y: 0, w: 50, h: 50 } });
  await expect(opened.export(outside)).rejects.toThrow(
    '“Key” cannot be applied: its box is not within the 320×180 picture',
  );
  await expect(opened.still(outside, 0)).rejects.toThrow('cannot be applied');
  await expect(opened.export({ ...editWith(), bounds: { start: 9, end: null } })).rejects.toThrow(
    'Everything is cut',
  );
});
