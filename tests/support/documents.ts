// Makes PDFs and screenshots, and looks at them with poppler, qpdf, tesseract and ffmpeg.
import { PDFDocument, StandardFonts, type PDFPage } from '@cantoo/pdf-lib';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Rect } from '../../src/geometry/rect.ts';
import type { Picture } from './media.ts';

export function tool(program: string, args: string[], input?: Buffer): Buffer {
  const env = { ...process.env, OMP_THREAD_LIMIT: '1' };
  return execFileSync(program, args, { input, env, maxBuffer: 2 ** 30, stdio: 'pipe' });
}

/** Letter pages, whose lines start at 72, 700 and are 40 points apart. */
export async function pdfOf(pages: string[][], change?: (page: PDFPage, index: number) => void) {
  const document = await PDFDocument.create();
  const font = await document.embedFont(StandardFonts.Helvetica);
  for (const [index, lines] of pages.entries()) {
    const page = document.addPage([612, 792]);
    page.drawText(lines.join('\n'), { x: 72, y: 700, size: 12, lineHeight: 40, font });
    change?.(page, index);
  }
  return Buffer.from(await document.save());
}

/** A PNG of some lines, 1000 by 200 pixels. The second is about 125 pixels down. */
export async function pngOf(lines: string[]) {
  const area = ['-x', '100', '-y', '140', '-W', '1000', '-H', '200'];
  return tool('pdftoppm', ['-r', '144', '-png', ...area, '-'], await pdfOf([lines]));
}

/** The text of each page. */
export function textsOf(path: string) {
  return tool('pdftotext', [path, '-']).toString().split('\f').slice(0, -1);
}

/** All objects, decoded, with their hexadecimal strings spelt out. */
export function objectsOf(path: string) {
  const text = tool('qpdf', [
    '--qdf',
    '--object-streams=disable',
    '--preserve-unreferenced',
    path,
    '-',
  ]).toString('latin1');
  return text
    .replace(/<((?:[\da-f]{2})+)>/gi, (_, hex) => Buffer.from(hex, 'hex').toString('latin1'))
    .replaceAll('\0', '');
}

export const readPicture = (picture: Buffer) => tool('tesseract', ['-', '-'], picture).toString();

/** What tesseract reads in the images that a PDF holds. */
export function readImagesOf(path: string) {
  const folder = mkdtempSync(join(tmpdir(), 'images-'));
  tool('pdfimages', ['-png', path, join(folder, 'image')]);
  const texts = readdirSync(folder).map((name) => readPicture(readFileSync(join(folder, name))));
  rmSync(folder, { recursive: true });
  return texts.join('\n');
}

/** A page as it shows, in grey, with a pixel for each point. Pages count from 0. */
export function pageOf(path: string, page: number, ...flags: string[]): Picture {
  const number = String(page + 1);
  const file = tool('pdftoppm', [
    '-r',
    '72',
    '-gray',
    '-cropbox',
    '-f',
    number,
    '-l',
    number,
    ...flags,
    path,
  ]);
  const [head = '', width, height] = /^P5\s(\d+) (\d+)\s255\s/.exec(file.toString('latin1', 0, 30))!;
  return { width: Number(width), height: Number(height), data: file.subarray(head.length) };
}

/** How many pixels differ plainly between two grey pictures, outside some places. */
export function differing(a: Picture, b: Picture, ignored: Rect[] = []) {
  const isIgnored = (column: number, row: number) =>
    ignored.some(({ x, y, w, h }) => column >= x && column < x + w && row >= y && row < y + h);
  return a.data.filter(
    (value, at) => Math.abs(value - b.data[at]!) > 96 && !isIgnored(at % a.width, Math.floor(at / a.width)),
  ).length;
}
