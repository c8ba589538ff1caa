import { constants } from 'node:os';

export class Interrupted extends Error {
  readonly exitCode: number;

  constructor(name: NodeJS.Signals) {
    super('Stopped. Nothing was written.');
    this.exitCode = 128 + constants.signals[name];
  }
}

/** Fires on Ctrl-C and its like. Later ones change nothing, so that cleaning up is never cut short. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(name, () => controller.abort(new Interrupted(name)));
  return controller.signal;
}
