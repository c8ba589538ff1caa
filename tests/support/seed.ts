import fc from 'fast-check';

export const SEED = Number(process.env.HUSHCUT_SEED ?? 20261220);

fc.configureGlobal({ seed: SEED, numRuns: 200 });
