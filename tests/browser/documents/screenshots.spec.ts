import { readFileSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { pngOf, readPicture } from '../../support/documents.ts';
import { ffmpeg, probe } from '../../support/media.ts';
import { expect, test } from '../cli/shell.ts';

const LINES = ['The quarterly figures are ready', 'Please write to desk41@example.com today'];
const NOTE = 'taken by desk41';

function withNotes(png: Buffer) {
  const chunk = Buffer.from(`\0\0\0\0tEXtComment\0${NOTE}\0\0\0\0`);
  chunk.writeUInt32BE(chunk.length - 12);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return Buffer.concat([png.subarray(0, 33), chunk, png.subarray(33), Buffer.from(NOTE)]);
}

/** Its one tag says to turn the picture clockwise. */
function withExif(jpeg: Buffer) {
  const tiff = Buffer.from('4d4d002a00000008000101120003000000010006000000000000', 'hex');
  const segment = Buffer.concat([Buffer.from('\xff\xe1\0\0Exif\0\0', 'latin1'), tiff, Buffer.from(NOTE)]);
  segment.writeUInt16BE(segment.length - 2, 2);
  return Buffer.concat([jpeg.subarray(0, 2), segment, jpeg.subarray(2), Buffer.from(NOTE)]);
}

test('a PNG keeps every sample outside its boxes, which are opaque, and loses its notes', async ({
  shell,
}) => {
  writeFileSync(shell.at('plain.png'), await pngOf(LINES));
  shell.write('boxes.json', [{ page: 0, x: 900, y: 10, w: 51, h: 31 }]);
  for (const format of ['rgba', 'rgba64be', 'pal8']) {
    const filters = `format=rgba,colorchannelmixer=aa=${format === 'pal8' ? 1 : 0.7}:bb=0.9`;
    const png = ffmpeg(
      '-i',
      shell.at('plain.png'),
      '-vf',
      filters,
      '-pix_fmt',
      format,
      '-c:v',
      'png',
      '-f',
      'image2pipe',
      '-',
    );
    writeFileSync(shell.at('shot.png'), withNotes(png));
    const { boxes } = JSON.parse(
      (await shell.ok('clean shot.png --boxes boxes.json --json --overwrite')).stdout,
    ).files[0];
    expect(boxes.map(({ source }) => source)).toEqual(['manual', 'auto']);
    const decoded = format === 'pal8' ? 'rgba' : format;
    const [before, after] = ['shot.png', 'shot.clean.png'].map((name) =>
      ffmpeg('-i', shell.at(name), '-frames:v', '1', '-pix_fmt', decoded, '-f', 'rawvideo', '-'),
    ) as [Buffer, Buffer];
    const bytes = before.length / (1000 * 200);
    let [changed, clear] = [0, 0];
    for (let pixel = 0; pixel < 1000 * 200; pixel++) {
      const [column, row, end] = [pixel % 1000, 199 - Math.floor(pixel / 1000), (pixel + 1) * bytes];
      const isHidden = boxes.some(
        ({ x, y, w, h }) => column + 1 > x && column < x + w && row + 1 > y && row < y + h,
      );
      if (isHidden) clear += Number(after[end - 1] !== 255);
      else changed += Math.abs(before.compare(after, end - bytes, end, end - bytes, end));
    }
    expect({ changed, clear }, format).toEqual({ changed: 0, clear: 0 });
    const result = readFileSync(shell.at('shot.clean.png'));
    expect(result.includes(NOTE)).toBe(false);
    expect(readPicture(result)).toMatch(/quarterly figures/);
    expect(readPicture(result)).not.toMatch(/desk|example/);
  }
});

test('a JPEG comes out upright and a WebP as a WebP, with no metadata', async ({ shell }) => {
  writeFileSync(shell.at('plain.png'), await pngOf(LINES));
  ffmpeg('-i', shell.at('plain.png'), '-vf', 'transpose=cclock', '-q:v', '2', shell.at('lying.jpg'));
  writeFileSync(shell.at('photo.jpg'), withExif(readFileSync(shell.at('lying.jpg'))));
  ffmpeg('-i', shell.at('plain.png'), shell.at('web.webp'));
  await shell.ok('clean photo.jpg web.webp');
  for (const [name, codec] of Object.entries({ 'photo.clean.jpg': 'mjpeg', 'web.clean.webp': 'webp' })) {
    expect(probe(shell.at(name)).streams[0]).toMatchObject({ codec_name: codec, width: 1000, height: 200 });
    expect(readFileSync(shell.at(name), 'latin1')).not.toMatch(/Exif|EXIF|taken by/);
    const read = readPicture(ffmpeg('-i', shell.at(name), '-c:v', 'png', '-f', 'image2pipe', '-'));
    expect(read).toContain('quarterly figures');
    expect(read).not.toMatch(/desk|example/);
  }
});

test('a picture that is cut short or too large is refused', async ({ shell }) => {
  const png = await pngOf(LINES);
  writeFileSync(shell.at('cut.png'), png.subarray(0, png.length / 2));
  png.writeUInt32BE(1_000_000, 16);
  writeFileSync(shell.at('vast.png'), png);
  await shell.fails(1, 'clean cut.png vast.png', /damaged PNG[^]*1000000×200 pixels. The limit is/);
});
