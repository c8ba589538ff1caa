import { proxy, type Remote } from 'comlink';
import type { AnalysisApi } from '../../workers/analysis.ts';
import type { PreviewApi } from '../../workers/preview.ts';
import type { ReadingApi } from '../../workers/reading.ts';
import type { RenderApi } from '../../workers/render.ts';
import { memoryInUse, type useStorage } from '../project/files/files.ts';
import { Bridge, inWorker } from './bridge.ts';

/** Tells a worker where the page keeps its files, before its work. */
function withFiles<Api extends { useStorage: Remote<typeof useStorage> }, T>(
  work: (remote: Api) => Promise<T>,
): (remote: Api) => Promise<T> {
  return async (remote) => {
    const memory = await memoryInUse();
    await remote.useStorage(memory && proxy(memory));
    return work(remote);
  };
}

export function inAnalysisWorker<T>(
  signal: AbortSignal,
  work: (remote: Remote<AnalysisApi>) => Promise<T>,
): Promise<T> {
  return inWorker(
    signal,
    () => new Worker(new URL('../../workers/analysis.ts', import.meta.url), { type: 'module' }),
    withFiles(work),
  );
}

export function inRenderWorker<T>(
  signal: AbortSignal,
  work: (remote: Remote<RenderApi>) => Promise<T>,
): Promise<T> {
  return inWorker(
    signal,
    () => new Worker(new URL('../../workers/render.ts', import.meta.url), { type: 'module' }),
    withFiles(work),
  );
}

export function inReadingWorker<T>(
  signal: AbortSignal,
  work: (remote: Remote<ReadingApi>) => Promise<T>,
): Promise<T> {
  return inWorker(
    signal,
    () => new Worker(new URL('../../workers/reading.ts', import.meta.url), { type: 'module' }),
    withFiles(work),
  );
}

function startPreviewWorker(): Worker {
  return new Worker(new URL('../../workers/preview.ts', import.meta.url), { type: 'module' });
}

export function inPreviewWorker<T>(
  signal: AbortSignal,
  work: (remote: Remote<PreviewApi>) => Promise<T>,
): Promise<T> {
  return inWorker(signal, startPreviewWorker, work);
}

let warm: Bridge<PreviewApi> | undefined;

/** Lets the next `openPreviewWorker` load while a recording is still being looked at. */
export function warmPreviewWorker(): void {
  warm ??= new Bridge(startPreviewWorker());
}

/** A preview worker that stays until it is closed. */
export function openPreviewWorker(): Bridge<PreviewApi> {
  const bridge = warm ?? new Bridge<PreviewApi>(startPreviewWorker());
  warm = undefined;
  return bridge;
}
