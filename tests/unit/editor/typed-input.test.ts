import { expect, test } from 'vitest';
import { DEFAULT_POLICY } from '../../../src/edit/redaction.ts';
import { formatTimeLeft, parseTime } from '../../../src/ui/kit/format.ts';
import { policyFile, readKinds, readPolicy } from '../../../src/project/policy-file.ts';

test('times are read as they are shown or typed', () => {
  expect(['65.5', '1:05.50', ' 0:01:05,5 ', '.5'].map(parseTime)).toEqual([65.5, 65.5, 65.5, 0.5]);
  expect(['', '-1', '1:', 'soon', '1e3', '1:2:3:4'].map(parseTime)).toEqual(Array(6).fill(NaN));
  expect([0.2, 59.5, 3700].map(formatTimeLeft)).toEqual(['1 s left', '1 min left', '1 h 2 min left']);
});

test('a policy comes back from its file', async () => {
  expect(await readPolicy(policyFile(DEFAULT_POLICY))).toEqual(DEFAULT_POLICY);
  expect(await readKinds(policyFile(DEFAULT_POLICY))).toBeUndefined();
  expect(await readKinds(policyFile(DEFAULT_POLICY, ['key', 'name']))).toEqual(['key', 'name']);
});

const type = { name: 'Key', style: { type: 'erase' } };
test.each([
  [{ types: [type, type] }, /already a type called “Key”/],
  [{ types: [{ ...type, name: ' ' }] }, /needs a name/],
  [{ types: [{ ...type, style: { type: 'swirl' } }] }, /types\[0\]\.style/],
  [{ types: [], kinds: ['key', 'cats'] }, /kinds\[1\]/],
  [{ version: 2, types: [] }, /newer Hushcut/],
  [{ redactions: [] }, /types/],
])('a policy file is refused with the cause: %j', async (document, cause) => {
  await expect(readPolicy(new File([JSON.stringify(document)], 'team.json'))).rejects.toThrow(cause);
});
