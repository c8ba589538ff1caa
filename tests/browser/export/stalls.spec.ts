// Codecs that stop answering, or change, without an error.
import { editWith, expect, test } from '../../support/jobs.ts';
import { frameNumber, frames, onsets, samples, synthetic } from '../../support/media.ts';

const FAULTS = {
  'an encoder that stalls on High profile': [
    `const { configure } = VideoEncoder.prototype;
     VideoEncoder.prototype.configure = function (config) {
       if (config.codec.startsWith('avc1.64')) this.flush = () => new Promise(() => {});
       configure.call(this, config);
     };`,
    [],
  ],
  'an encoder that is replaced after its trial': [
    `const { configure } = VideoEncoder.prototype;
     let made = 0;
     VideoEncoder.prototype.configure = function (config) {
       configure.call(this, made++ < 1 ? config : { ...config, codec: 'avc1.420028' });
     };`,
    [/changed its encoder midway.*ffmpeg.wasm made this file/],
  ],
  'a sound decoder that stalls after a while': [
    `const { decode } = AudioDecoder.prototype;
     AudioDecoder.prototype.decode = function (chunk) {
       if (chunk.timestamp < 3e6) decode.call(this, chunk);
       else this.flush = () => new Promise(() => {});
     };`,
    [],
  ],
} as const;

for (const [name, [fault, told]] of Object.entries(FAULTS))
  test(`${name} costs no frame and no sound`, async ({ open, site }) => {
    site.rewrite(/^assets\/render-.*\.js$/, (script) => `{${fault}}${script}`);
    const opened = await open(synthetic());
    const { path, notices } = await opened.export(editWith({ mode: 'keep' }), { engine: 'fast' });
    expect(notices).toEqual(told.map((text) => expect.stringMatching(text)));
    expect(frames(path).map(frameNumber)).toEqual([...Array(240).keys()]);
    expect(onsets(samples(path))).toEqual([0, 2.7, 7].map((time) => expect.closeTo(time, 1)));
  });
