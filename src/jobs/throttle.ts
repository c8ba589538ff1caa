import type { Report } from './bridge.ts';

const INTERVAL_MS = 100;

/** Work reports on every frame or block, and each report is a message to the page. */
export function throttled(report: Report): Report {
  let last = -Infinity;
  return (step, fraction) => {
    if (performance.now() - last < INTERVAL_MS) return;
    last = performance.now();
    report(step, fraction);
  };
}
