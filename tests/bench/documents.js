// Long PDFs through `clean`, against poppler drawing them, and the wait for a first page.
import { PDFDocument, StandardFonts } from '@cantoo/pdf-lib';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withApp } from './app.js';
import { measure, round } from './measure.js';
import { firstPicture } from './opening.js';
import { hushcut, root } from './projects.js';

const [LINES, WORDS, PAGES_FOR_EACH_ADDRESS] = [48, 15, 5];

/** Pages full of the manual's words, in an order that does not repeat, with an address on some. */
async function textPdf(folder, count) {
  const words = readFileSync(join(root, 'docs/editing.md'), 'utf8').match(/\b[a-z]{2,}\b/g);
  const document = await PDFDocument.create();
  const font = await document.embedFont(StandardFonts.Helvetica);
  let state = 1;
  const word = () => words[(state = (state * 16807) % 2147483647) % words.length];
  for (let index = 0; index < count; index++) {
    const lines = Array.from({ length: LINES }, () => Array.from({ length: WORDS }, word).join(' '));
    if (index % PAGES_FOR_EACH_ADDRESS === 0)
      lines[9] = `Please write to desk${1000 + index}@example.com today`;
    document
      .addPage([612, 792])
      .drawText(lines.join('\n'), { x: 60, y: 730, size: 11, lineHeight: 14, font });
  }
  const path = join(folder, `${count}.pdf`);
  writeFileSync(path, await document.save());
  return path;
}

export async function documents(folder) {
  const rows = {};
  for (const count of [100, 1000]) {
    const path = await textPdf(folder, count);
    const native = await measure(
      'pdftoppm',
      '-r',
      '100',
      path,
      join(mkdtempSync(join(folder, 'pages-')), 'page'),
    );
    const { seconds, memory } = await hushcut('clean', path);
    const first = await withApp(folder, async (page, url) => {
      await page.goto(url);
      // A person takes a moment to find their file.
      await page.waitForTimeout(2000);
      return firstPicture(page, path);
    });
    rows[`${count} pages`] = {
      'pdftoppm s': round(native.seconds, 1),
      'clean s': round(seconds, 1),
      'of pdftoppm': round(seconds / native.seconds, 2),
      'peak MB': round(memory / 1e6, 0),
      'first page s': round(first, 2),
    };
  }
  console.table(rows);
}
