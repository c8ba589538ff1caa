import { Tensor, type InferenceSession } from 'onnxruntime-web/wasm';
import { SPEECH_WINDOW } from '../../silence/speech.ts';

/** Each window is preceded by this many samples of the one before. */
const CONTEXT = 64;
const STATE = 128;

/**
 * Silero's probability of speech for each window of 16 kHz sound, from the model as `build/speech-model.ts` wires it.
 * Every block but the last holds whole windows.
 */
export async function measureSpeech(
  model: InferenceSession,
  blocks: AsyncIterable<Float32Array> | Iterable<Float32Array>,
): Promise<Float32Array<ArrayBuffer>> {
  const size = CONTEXT + SPEECH_WINDOW;
  const probabilities: number[] = [];
  let context = new Float32Array(CONTEXT);
  let hidden: Tensor = new Tensor('float32', new Float32Array(STATE), [1, 1, STATE]);
  let cell = hidden;
  for await (const block of blocks) {
    const count = Math.ceil(block.length / SPEECH_WINDOW);
    const windows = new Float32Array(count * size);
    for (let index = 0; index < count; index++) {
      windows.set(context, index * size);
      windows.set(block.subarray(index * SPEECH_WINDOW, (index + 1) * SPEECH_WINDOW), index * size + CONTEXT);
      context = windows.subarray((index + 1) * size - CONTEXT, (index + 1) * size);
    }
    const heard = await model.run({ windows: new Tensor('float32', windows, [count, size]), hidden, cell });
    probabilities.push(...(heard.speech?.data as Float32Array));
    [hidden, cell] = [heard.nextHidden as Tensor, heard.nextCell as Tensor];
  }
  return Float32Array.from(probabilities);
}
