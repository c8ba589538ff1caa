/** Moonshine, an English speech recogniser, as `build/transcriber-model.ts` wires it. */
import { Tensor, type InferenceSession } from 'onnxruntime-web/wasm';
import { SPEECH_SAMPLE_RATE } from '../../silence/speech.ts';
import type { Reading, Token } from '../../transcript/align.ts';

const [START, END] = [1, 2];
/** Digits are a token each, and can come this fast. More than that is the model repeating itself. */
const TOKENS_PER_SECOND = 10;
/** A token whose logit is this far behind the best has no share of the probability. */
const NEGLIGIBLE = -12;
/** It was trained to leave fillers out, so they are made this much likelier. */
const FILLER_BONUS = 3;
const FILLERS = [' um', ' uh', ' Um', ' Uh'];
const EMPTY_CACHE = [0, 8, 1, 36];
/** The heads that follow the speech most closely, counted through all layers. */
const ALIGNED_HEADS = [16, 24, 26, 29, 34, 35, 37, 39, 43, 44, 46, 47];

export class Moonshine {
  readonly #fillers: number[];

  constructor(
    private readonly encoder: InferenceSession,
    private readonly decoder: InferenceSession,
    private readonly vocabulary: string[],
  ) {
    this.#fillers = FILLERS.map((text) => vocabulary.indexOf(text)).filter((id) => id >= 0);
  }

  /** `samples` are one channel at 16 kHz. */
  async read(samples: Float32Array): Promise<Reading> {
    const { last_hidden_state: sound } = await this.encoder.run({
      input_values: new Tensor('float32', samples, [1, samples.length]),
    });
    const feeds: Record<string, Tensor> = { encoder_hidden_states: sound as Tensor };
    const cached = this.decoder.inputNames.filter((name) => name.startsWith('past_key_values'));
    for (const name of cached) feeds[name] = new Tensor('float32', [], EMPTY_CACHE);
    const tokens: Token[] = [];
    for (let id = START; tokens.length < 4 + (TOKENS_PER_SECOND * samples.length) / SPEECH_SAMPLE_RATE;) {
      const isFirst = id === START;
      feeds.input_ids = new Tensor('int64', [BigInt(id)], [1, 1]);
      feeds.use_cache_branch = new Tensor('bool', [!isFirst]);
      const step = await this.decoder.run(feeds);
      const chosen = this.#choose(step.logits?.data as Float32Array, isFirst);
      if ((id = chosen.id) === END) return { tokens, isLooping: false };
      tokens.push({
        text: this.vocabulary[id] ?? '',
        surprise: chosen.surprise,
        attention: attentionOf(step.attention as Tensor),
      });
      // What it knows of the sound is worked out once.
      for (const name of cached)
        if (isFirst || name.includes('decoder'))
          feeds[name] = step[name.replace('past_key_values', 'present')] as Tensor;
    }
    return { tokens, isLooping: true };
  }

  /** The speech detector has heard something, so the text does not end before it has begun. */
  #choose(logits: Float32Array, isFirst: boolean): { id: number; surprise: number } {
    for (const id of this.#fillers) (logits[id] as number) += FILLER_BONUS;
    let id = isFirst ? END + 1 : END;
    for (let other = id; other < logits.length; other++)
      if ((logits[other] as number) > (logits[id] as number)) id = other;
    const best = logits[id] as number;
    let sum = 0;
    for (let other = 0; other < logits.length; other++) {
      const gap = (logits[other] as number) - best;
      if (gap > NEGLIGIBLE) sum += Math.exp(gap);
    }
    return { id, surprise: Math.log(sum) };
  }
}

function attentionOf({ data, dims }: Tensor): Float32Array {
  const frames = dims.at(-1) as number;
  return new Float32Array(frames).map(
    (_, frame) =>
      ALIGNED_HEADS.reduce((sum, head) => sum + (data[head * frames + frame] as number), 0) /
      ALIGNED_HEADS.length,
  );
}
