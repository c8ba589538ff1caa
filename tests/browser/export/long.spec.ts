import { outputDuration, tickOfFrame } from '../../../src/edit/time-map.ts';
import { editWith, expect, test } from '../../support/jobs.ts';
import { BT709, frameNumber, frames, made, onsets, samples, SLOW } from '../../support/media.ts';

const PERIOD = 3.3;
/** Cuts fall on frames, and frames at this rate do not fall on whole samples. */
const RATE = 15000 / 1001;

const RECORDINGS = [
  {
    name: 'long.mkv',
    seconds: SLOW ? 3600 : 400,
    args: ['-preset', 'ultrafast', '-c:a', 'flac'],
    gap: 'anull',
  },
  // The gap hands the sound to ffmpeg.wasm, so that it reads both tracks from the middle of the file.
  {
    name: 'no-index.webm',
    seconds: 130,
    args: ['-c:v', 'libvpx', '-c:a', 'libopus', '-live', '1'],
    gap: "asetnsamples=320,aselect='not(between(t,2.4,2.7))'",
  },
];

for (const { name, seconds, args, gap } of RECORDINGS)
  test(`${name}, ${seconds} s of variable-rate video with a cut every ${PERIOD} s, is in sync to its end`, async ({
    open,
  }) => {
    test.setTimeout(900_000);
    // Frames are dropped at random, but never the one at which a tone starts.
    const kept = `gt(random(0),0.4)+lt(mod(t+0.1,${PERIOD}),0.3)`;
    const graph = [
      `color=s=20x2:r=15000/1001:d=${seconds},select='${kept}',format=yuv420p,` +
        `geq=lum='16+219*mod(floor(round(T*${RATE})/pow(2,X)),2)':cb=128:cr=128,scale=80:16:flags=neighbor,setsar=1[v]`,
      `aevalsrc='0.4*sin(2*PI*440*t)*lt(t,2)':s=16000:d=${PERIOD},aloop=-1:${PERIOD * 16000},atrim=end=${seconds},${gap}[a]`,
    ].join(';');
    const source = made(
      name,
      ...[
        '-filter_complex',
        graph,
        '-map',
        '[v]',
        '-map',
        '[a]',
        '-vsync',
        'vfr',
        '-enc_time_base:v',
        '1/1000',
      ],
      ...['-g', '30', ...BT709, ...args],
    );
    const opened = await open(source);
    const edit = editWith({ mode: 'cut' });
    edit.trim.threshold = 0.05;
    const plan = await opened.plan(edit);
    const fps = plan.rate.num / plan.rate.den;
    expect(opened.description.video!.variableRate).toBe(true);
    expect(plan.segments.length).toBeGreaterThan(seconds / 3.6);

    const { path } = await opened.export(edit);
    const shown = frames(path).map((picture) => frameNumber(picture) / RATE);
    expect(shown.length / fps).toBeCloseTo(outputDuration(plan), 3);
    expect(shown.filter((time, frame) => time > (tickOfFrame(plan, frame) + 0.51) / fps)).toEqual([]);
    const heard = onsets(samples(path));
    expect(heard).toHaveLength(Math.ceil(seconds / PERIOD));
    const errors = heard.map((time, tone) => Math.abs(shown[Math.round(time * fps)]! - tone * PERIOD));
    expect(Math.max(...errors) * fps).toBeLessThanOrEqual(1);
  });
