import { readFileSync } from 'node:fs';
import { env, InferenceSession, Tensor } from 'onnxruntime-web';
import { expect, it, vi } from 'vitest';
import { overSequences } from '../../../build/speech-model.ts';
import { measureSpeech } from '../../../src/media/measure/speech.ts';
import { ffmpeg } from '../../support/media.ts';

vi.mock('onnxruntime-web/wasm', () => import('onnxruntime-web'));

it('the rewired speech model gives the probabilities of the published one', async () => {
  env.wasm.numThreads = 1;
  const published = readFileSync('node_modules/@ricky0123/vad-web/dist/silero_vad_v6.onnx');
  const bytes = ffmpeg(
    '-i',
    'public/sample.mp4',
    '-t',
    '8.01',
    '-ac',
    '1',
    '-ar',
    '16000',
    '-f',
    'f32le',
    '-',
  );
  const sound = new Float32Array(new Uint8Array(bytes).buffer);

  const model = await InferenceSession.create(published, { logSeverityLevel: 3 });
  const sr = new Tensor('int64', BigInt64Array.of(16000n), []);
  const padded = Float32Array.from([...Array(64).fill(0), ...sound, ...Array(512).fill(0)]);
  const expected: number[] = [];
  let state: Tensor = new Tensor('float32', new Float32Array(256), [2, 1, 128]);
  for (let at = 0; at < sound.length; at += 512) {
    const heard = await model.run({
      input: new Tensor('float32', padded.slice(at, at + 576), [1, 576]),
      state,
      sr,
    });
    expected.push(Number(heard.output!.data[0]));
    state = heard.stateN!;
  }
  expect([Math.min(...expected) < 0.1, Math.max(...expected) > 0.9]).toEqual([true, true]);

  const blocks = [sound.subarray(0, 512), sound.subarray(512, 512 * 65), sound.subarray(512 * 65)];
  const measured = await measureSpeech(await InferenceSession.create(overSequences(published)), blocks);
  expect([...measured]).toEqual(expected.map((probability) => expect.closeTo(probability, 4)));
}, 60_000);
