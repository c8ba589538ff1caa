import { env, InferenceSession } from 'onnxruntime-web/wasm';
import { engineUrl, fetchEngine, type EngineName } from './engine-files.ts';

/** A worker's first model decides the number of threads for all. */
export async function loadModel(
  name: Extract<EngineName, `${string}Model`>,
  threads: number,
): Promise<InferenceSession> {
  const [wasm, model] = await Promise.all([fetchEngine('onnxWasm'), fetchEngine(name)]);
  env.wasm.wasmBinary = wasm;
  env.wasm.wasmPaths = { mjs: engineUrl('onnxScript') };
  env.wasm.numThreads = crossOriginIsolated ? threads : 1;
  return InferenceSession.create(model, { logSeverityLevel: 3 });
}
