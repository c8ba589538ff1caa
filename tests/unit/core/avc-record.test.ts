import { expect, it } from 'vitest';
import { repairedRecord } from '../../../src/render/webcodecs/avc-record.ts';

const repaired = (hex: string) =>
  Buffer.from(repairedRecord(Buffer.from(hex.replaceAll(' ', ''), 'hex'))).toString('hex');
const SOUND = '01640028 ff e1 0005 67640028ac 01 0003 68ebec fdf8f800'.replaceAll(' ', '');

it('a record with doubled first bytes is repaired, and a sound one is left alone', () => {
  expect(repaired('01640028 03 01 0006 6767640028ac 01 0004 6868ebec fdf8f800')).toBe(SOUND);
  expect(repaired(SOUND)).toBe(SOUND);
});
