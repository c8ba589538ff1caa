import { recordOf } from '../h264/parameter-sets.ts';

/**
 * Puts right the record of parameter sets that Firefox's encoder gives: it writes each set's first byte twice, and
 * leaves reserved bits clear. A player that trusts the record could not start. A sound record stays as it is.
 */
export function repairedRecord(record: Uint8Array): Uint8Array {
  const [version = 0, profile = 0, constraints = 0, level = 0, lengthSize = 0] = record;
  const repaired = [version, profile, constraints, level, lengthSize | 0xfc];
  // No profile has the number that a sequence set starts with.
  const doubled = record[8] === record[9];
  let at = 5;
  for (const reserved of [0xe0, 0]) {
    const count = (record[at++] ?? 0) & ~reserved;
    repaired.push(count | reserved);
    for (let index = 0; index < count; index++) {
      const end = at + 2 + 256 * (record[at] ?? 0) + (record[at + 1] ?? 0);
      const set = record.subarray(at + 2 + Number(doubled && record[at + 2] === record[at + 3]), end);
      repaired.push(set.length >> 8, set.length & 0xff, ...set);
      at = end;
    }
  }
  return Uint8Array.of(...repaired, ...record.subarray(at));
}

export function withRepairedRecord(config: VideoDecoderConfig): VideoDecoderConfig {
  return config.description ? { ...config, description: repairedRecord(recordOf(config)) } : config;
}
