import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.HUSHCUT_SEED ?? 20261220), numRuns: 200 });
