/** Gives a reading's words their times: by where the model listened for each, and then by the sound's own quiet points. */
import { runsWhere, unite, type Range } from '../geometry/ranges.ts';
import { SPEECH_SAMPLE_RATE } from '../silence/speech.ts';
import { isFiller, LOOPING, type Utterance, type Word } from './words.ts';

export interface Token {
  text: string;
  /** Its negative log probability. */
  surprise: number;
  /** The model's weight on each of its frames of sound. */
  attention: Float32Array;
}

export interface Reading {
  tokens: Token[];
  /** Whether the model had to be stopped. */
  isLooping: boolean;
}

/** In seconds: one of the model's frames, how early its attention comes to a word, and one step of loudness. */
const [FRAME, LEAD, STEP] = [0.024, 0.02, 0.01];
/** The edge between two words moves at most this many steps, to the quietest one. */
const REACH = 7;
/** A step is quiet under this share of the way from the noise to the speech, on a scale of decibels. */
const QUIET = 0.3;
/** In steps: a pause within a word is shorter than `pause`, and a word keeps `margin` around its sound. */
const SOUND = { pause: 12, margin: 3 };
/** In steps: a sound between pauses that no word accounts for is a filler if it is this long, and is voiced. */
const FILLER = { shortest: 18, longest: 120, speech: 0.6 };

/** The first frame of each row, on the path through all rows in order that gathers the most attention. */
function firstFrames(rows: Float32Array[]): number[] {
  const frames = rows[0]?.length ?? 0;
  let above = new Float32Array(frames).fill(-Infinity);
  const entered = rows.map((row, index) => {
    const [best, enters] = [new Float32Array(frames), new Uint8Array(frames)];
    for (let frame = 0; frame < frames; frame++) {
      const stay = frame > 0 ? (best[frame - 1] as number) : index === 0 ? 0 : -Infinity;
      const enter = above[frame - 1] ?? -Infinity;
      enters[frame] = Number(enter > stay);
      best[frame] = (row[frame] as number) + Math.max(stay, enter);
    }
    above = best;
    return enters;
  });
  const firsts = rows.map(() => 0);
  for (let [index, frame] = [rows.length - 1, frames - 1]; index > 0 && frame > 0; frame--)
    if (entered[index]?.[frame]) firsts[index--] = frame;
  return firsts;
}

/** In decibels, for each step. */
function loudnessOf(samples: Float32Array): Float32Array {
  const size = STEP * SPEECH_SAMPLE_RATE;
  return new Float32Array(Math.floor(samples.length / size)).map((_, step) => {
    const own = samples.subarray(Math.max(0, (step - 0.5) * size), (step + 1.5) * size);
    return 10 * Math.log10(own.reduce((sum, sample) => sum + sample * sample, 0) / own.length + 1e-8);
  });
}

interface Placed extends Word {
  /** The steps at which the model listened hardest for each of its tokens. */
  peaks: number[];
}

/** Words that follow each other without a gap, in steps. */
function placedWords(tokens: Token[], loudness: Float32Array): Placed[] {
  const isSounded = ({ text }: Token): boolean => /[\p{L}\d]/u.test(text);
  const firsts = firstFrames(tokens.filter(isSounded).map(({ attention }) => attention));
  const stepOf = (frame: number): number => Math.round((frame * FRAME + LEAD) / STEP);
  const words: Placed[] = [];
  let [index, pending] = [0, ' '];
  for (const token of tokens) {
    const last = words.at(-1);
    if (!isSounded(token)) {
      if (last && !(pending + token.text).includes(' ')) last.text += token.text;
      else pending += token.text;
      continue;
    }
    const [first = 0, next] = [firsts[index], firsts[++index]];
    const own = token.attention.subarray(first, next);
    const peak = stepOf(first + own.indexOf(Math.max(...own)));
    const text = pending + token.text;
    pending = '';
    if (last && !text.includes(' ')) {
      last.text += text;
      last.peaks.push(peak);
      continue;
    }
    const near = Math.min(stepOf(first), loudness.length - 1);
    let start = last ? Math.max(near, last.start + 1) : 0;
    for (let step = Math.max(near - REACH, (last?.start ?? Infinity) + REACH); step <= near + REACH; step++)
      if ((loudness[step] ?? Infinity) < (loudness[start] ?? -Infinity)) start = step;
    if (last) last.end = start;
    words.push({
      text: text.trim().replace(/\s+/g, ' '),
      start,
      end: Math.max(start + 1, loudness.length),
      peaks: [peak],
    });
  }
  return words;
}

function soundsIn(loudness: Float32Array): Range[] {
  const sorted = loudness.toSorted();
  const [noise = 0, speech = 0] = [0.05, 0.9].map((share) => sorted[Math.floor(share * sorted.length)]);
  // Digital silence would put the noise too far down.
  const floor = Math.max(noise, speech - 45);
  return unite(
    runsWhere(loudness, (level) => level > floor + QUIET * (speech - floor)),
    SOUND.pause,
  );
}

/** `speechIn` gives the probability of speech in some seconds of the recording. */
export function utteranceOf(
  { tokens, isLooping }: Reading,
  samples: Float32Array,
  stretch: Range,
  speechIn: (range: Range) => number,
): Utterance {
  const loudness = loudnessOf(samples);
  const inSeconds = ({ start, end }: Range): Range => {
    const time = (step: number): number =>
      Number(Math.min(stretch.end, stretch.start + step * STEP).toFixed(3));
    return { start: time(start), end: time(end) };
  };
  const placed = placedWords(tokens, loudness);
  const sounds = soundsIn(loudness);
  const words = placed.flatMap(({ text, start, end, peaks }): Word[] => {
    const within = (sound: Range): Range => ({
      start: Math.max(start, sound.start - SOUND.margin),
      end: Math.min(end, sound.end + SOUND.margin),
    });
    const met = sounds.filter((sound) => sound.start < end && start < sound.end);
    const isHeard = (sound: Range): boolean =>
      peaks.some((peak) => peak >= sound.start - REACH && peak < sound.end + REACH);
    const isPassedOver = (sound: Range): boolean =>
      met.some(isHeard) &&
      !isHeard(sound) &&
      sound.start >= start - REACH &&
      sound.end <= end + REACH &&
      sound.end - sound.start >= FILLER.shortest &&
      sound.end - sound.start <= FILLER.longest &&
      speechIn(inSeconds(sound)) >= FILLER.speech;
    // A sliver of a neighbour's sound, across a pause, is not this word's.
    const own = met.filter(
      (sound) =>
        isHeard(sound) || Math.min(end, sound.end) - Math.max(start, sound.start) > REACH + SOUND.margin,
    );
    const [first, last] = [
      own.find((sound) => !isPassedOver(sound)),
      own.findLast((sound) => !isPassedOver(sound)),
    ];
    const word = {
      text,
      ...(first && last ? within({ start: first.start, end: last.end }) : { start, end }),
    };
    const fillers = isFiller(word)
      ? []
      : met.filter((sound) => isPassedOver(sound) && (sound.end <= word.start || sound.start >= word.end));
    return [word, ...fillers.map((sound) => ({ text: 'uh', ...within(sound) }))];
  });
  const surprise = tokens.reduce((sum, token) => sum + token.surprise, 0) / Math.max(1, tokens.length);
  return {
    ...stretch,
    surprise: isLooping ? LOOPING : surprise,
    words: words.sort((a, b) => a.start - b.start).map((word) => ({ text: word.text, ...inSeconds(word) })),
  };
}
