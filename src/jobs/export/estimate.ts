import type { Edit } from '../../edit/edit.ts';
import type { EngineName } from '../../edit/output.ts';
import type { Plan } from '../../edit/plan.ts';
import { frameCost } from '../../render/chunks.ts';

/** Seconds for each million pixels of work, on two processors of the benchmark's kind. */
const USUAL_PACE = { fast: 0.005, screen: 0.011, tuned: 0.045 };
const START_SECONDS = 3;
/** A shorter export says more about starting up than about the pace. */
const TELLING_SECONDS = 8;

function paceName(engine: EngineName, { quality }: Edit): keyof typeof USUAL_PACE {
  return engine === 'fast' ? 'fast' : quality === 'screen' ? 'screen' : 'tuned';
}

function megapixels({ picture, segments }: Plan): number {
  const frames = segments.reduce((sum, { frames, ticks }) => sum + frameCost(frames, ticks), 0);
  return picture ? (frames * picture.width * picture.height) / 1e6 : 0;
}

/** Storage can be switched off, which only makes estimates rougher. */
function withStorage<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** About how many seconds a first export of the plan takes, going by this device's last one. */
export function estimateExport(plan: Plan, edit: Edit, engine: EngineName): number {
  const name = paceName(engine, edit);
  const learnt = Number(withStorage(() => localStorage.getItem(`hushcut-pace-${name}`)));
  const usual = (USUAL_PACE[name] * 2) / Math.min(8, navigator.hardwareConcurrency || 2);
  return START_SECONDS + megapixels(plan) * (learnt > 0 ? learnt : usual);
}

/** Notes how long an export took that rendered this share of the plan. */
export function learnPace(plan: Plan, edit: Edit, engine: EngineName, share: number, seconds: number): void {
  const work = megapixels(plan) * share;
  if (seconds < TELLING_SECONDS || share < 0.5 || work === 0) return;
  withStorage(() =>
    localStorage.setItem(`hushcut-pace-${paceName(engine, edit)}`, String((seconds - START_SECONDS) / work)),
  );
}
