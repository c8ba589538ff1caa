import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withNewRedaction, withNewSoundRedaction, withOverride } from '../../../src/edit/changes.ts';
import { newEdit, type Edit } from '../../../src/edit/edit.ts';
import { makePlan } from '../../../src/edit/plan.ts';
import type { Path } from '../../../src/edit/redaction.ts';
import { makeReport, reportCsv } from '../../../src/edit/report.ts';

const source = { rate: { num: 30, den: 1 }, ticks: 300, picture: { width: 640, height: 360, bleed: 0 } };
const path: Path = [
  { time: 3, rect: { x: 10, y: 20, w: 30, h: 40 } },
  { time: 4, rect: { x: 110, y: 20, w: 30, h: 40 } },
];
const reportOf = (edit: Edit) => makeReport(edit, makePlan(edit, {}, source), 'demo.mp4');

test('the report has each redaction on both clocks, with its buffers and its whole route', () => {
  const cut = withOverride(newEdit(), { start: 0, end: 2 }, 'cut');
  const edit = withNewSoundRedaction(
    withNewRedaction(cut, { start: 3, end: 10, path, reason: 'Say "hi", twice' }),
    { start: 1, end: 2.5 },
    'bleep',
  );
  expect(reportOf(edit).redactions[0]!.keyframes).toEqual(path);
  expect(reportCsv(reportOf(edit)).split('\r\n')).toEqual([
    '\ufeffid,label,type,reason,origin,style,source_start,source_end,output_start,output_end,x,y,width,height,keyframes',
    '"redaction_001","","","Say ""hi"", twice","drawn","blur",2.5,10,0.5,8,10,20,130,40,2',
    '"sound_002","","","","drawn","bleep",1,2.5,0,0.5,,,,,0',
    '',
  ]);
});

test('no cell starts a formula, whichever way a spreadsheet divides the file', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@＝ \t\r\n;,"a1\u200b\u00a0\u0001') });
  fc.assert(
    fc.property(text, (words) => {
      const csv = reportCsv(
        reportOf(
          withNewRedaction(newEdit(), { start: 0, end: 1, path, label: words, type: words, reason: words }),
        ),
      );
      const byCommas = [...csv.matchAll(/"((?:[^"]|"")*)"/g)].map(([, cell]) => cell!);
      for (const cell of [...byCommas, ...csv.split(/[;\t\r\n]/)])
        expect(cell.replace(/[\s"\p{Cf}\p{Cc}]/gu, '')).not.toMatch(/^[=+\-@＝]/);
    }),
    { numRuns: 500 },
  );
});
