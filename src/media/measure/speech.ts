import { Tensor, type InferenceSession } from 'onnxruntime-web/wasm';
import { SPEECH_SAMPLE_RATE, SPEECH_WINDOW } from '../../detect/speech.ts';
import { loadModel } from '../onnx.ts';

/** Each window is preceded by this many samples of the one before. */
const CONTEXT = 64;

/**
 * Silero's probability of speech for each window of 16 kHz sound. Every block but the last holds whole windows.
 * Windows go one at a time: the model remembers many seconds, so batches of separate stretches move the cuts.
 */
export async function measureSpeech(blocks: AsyncIterable<Float32Array>): Promise<Float32Array<ArrayBuffer>> {
  const model = await loadModel('speechModel', 1);
  const sr = new Tensor('int64', BigInt64Array.of(BigInt(SPEECH_SAMPLE_RATE)), []);
  const window = new Float32Array(CONTEXT + SPEECH_WINDOW);
  const probabilities: number[] = [];
  let state: Tensor | undefined = new Tensor('float32', new Float32Array(2 * 128), [2, 1, 128]);
  for await (const block of blocks) {
    for (let at = 0; at < block.length && state; at += SPEECH_WINDOW) {
      window.copyWithin(0, SPEECH_WINDOW).fill(0, CONTEXT);
      window.set(block.subarray(at, at + SPEECH_WINDOW), CONTEXT);
      const heard: InferenceSession.ReturnType = await model.run({
        input: new Tensor('float32', window, [1, window.length]),
        state,
        sr,
      });
      probabilities.push(Number(heard.output?.data[0]));
      state = heard.stateN;
    }
  }
  await model.release();
  return Float32Array.from(probabilities);
}
