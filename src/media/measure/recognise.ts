import { Tensor } from 'onnxruntime-web/wasm';
import { alphabetOf, decode, INPUT_HEIGHT, inputOf } from '../../secrets/read/ctc.ts';
import type { Recognise } from '../../secrets/read/text.ts';
import { wordByWord } from '../../secrets/read/word-by-word.ts';
import { fetchEngine } from '../engine-files.ts';
import { loadModel } from '../onnx.ts';

/** Reads lines with PP-OCRv4. The model lasts as long as the worker. More workers gain more than more threads. */
export async function openRecogniser(): Promise<Recognise> {
  const [model, keys] = await Promise.all([loadModel('textModel', 1), fetchEngine('textKeys')]);
  const alphabet = alphabetOf(new TextDecoder().decode(keys));
  return wordByWord(async (line) => {
    const { values, width } = inputOf(line);
    const outputs = await model.run({ x: new Tensor('float32', values, [1, 3, INPUT_HEIGHT, width]) });
    const { data, dims } = Object.values(outputs)[0] as Tensor;
    return decode(data as Float32Array, dims[1] ?? 0, alphabet, line.width);
  });
}
