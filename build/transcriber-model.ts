/** Moonshine gives no times. Its decoder's attention to the sound tells where each token is, so that becomes an output. */
import llama from 'llama-tokenizer-js';
import { onnx } from './onnx-schema.ts';

const FLOAT = 1;
const INT = 2;

/** Adds `attention`: for each head of each layer, its weight on each frame of the sound. */
export function withAttention(published: Buffer): Buffer {
  const model = onnx.ModelProto.decode(published);
  const choice = model.graph?.node?.find(({ opType }) => opType === 'If');
  const output = (name: string): { name: string; type: object } => ({
    name,
    type: { tensorType: { elemType: FLOAT } },
  });
  for (const { name, g: branch } of choice?.attribute ?? []) {
    const input = (branch?.node ?? []).flatMap(
      (node) => node.output?.filter((each) => each.includes('encoder_attn/Softmax')) ?? [],
    );
    if (input.length === 0) throw new Error('The transcriber no longer has its attention where it was.');
    const own = `attention of ${name}`;
    branch?.node?.push({
      opType: 'Concat',
      input,
      output: [own],
      attribute: [{ name: 'axis', type: INT, i: 1 }],
    });
    branch?.output?.push(output(own));
  }
  choice?.output?.push('attention');
  model.graph?.output?.push(output('attention'));
  return Buffer.from(onnx.ModelProto.encode(model).finish());
}

/** The text of each token. Those that stand for a raw byte or a signal have none. */
export function vocabulary(): string[] {
  return llama.vocabById.map((token) =>
    /^<(0x..|unk|\/?s)>$/.test(token) ? '' : token.replaceAll('▁', ' '),
  );
}
