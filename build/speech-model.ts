/**
 * Rewires Silero VAD to take many windows in one call. As published it takes one, and its batches are separate
 * recordings. Here the layers that have no memory see all the windows at once, and the LSTM runs along them. The
 * weights and the arithmetic are the same, so the probabilities are too.
 */
import { onnx, type Onnx } from './onnx-schema.ts';

const [FLOAT, INT64] = [1, 7];
const WINDOW = 576;
const SPECTRUM = { frames: 4, size: 256, hop: 128, bins: 129 };
const STRIDES = [1, 2, 2, 1];
const HIDDEN = 128;

/** The weights of the 16 kHz branch, by the end of their names. */
function weightsOf(published: Buffer): (name: string) => Float32Array {
  const choice = onnx.ModelProto.decode(published).graph?.node?.find(({ opType }) => opType === 'If');
  const nodes = choice?.attribute?.find(({ name }) => name === 'then_branch')?.g?.node;
  return (name) => {
    const bytes = nodes?.find(({ output }) => output?.[0]?.endsWith(name))?.attribute?.[0]?.t?.rawData;
    if (!bytes) throw new Error(`The speech model no longer has ${name}.`);
    return new Float32Array(Uint8Array.from(bytes).buffer);
  };
}

/** Adds the nodes of a graph in order. Each method returns the name of its result. */
class Graph {
  readonly node: Onnx.INodeProto[] = [];
  readonly initializer: Onnx.ITensorProto[] = [];

  #constant(dataType: number, dims: number[], { buffer }: ArrayBufferView): string {
    const name = `constant${this.initializer.length}`;
    this.initializer.push({ name, dataType, dims, rawData: new Uint8Array(buffer) });
    return name;
  }

  floats(dims: number[], value: (row: number, column: number) => number | undefined): string {
    const columns = dims.at(-1) ?? 1;
    const length = dims.reduce((product, size) => product * size);
    const values = Float32Array.from(
      { length },
      (_, at) => value(Math.floor(at / columns), at % columns) ?? 0,
    );
    return this.#constant(FLOAT, dims, values);
  }

  integers(values: number[]): string {
    return this.#constant(INT64, [values.length], BigInt64Array.from(values, BigInt));
  }

  op(
    opType: string,
    input: string[],
    settings: Record<string, number> = {},
    output = [`value${this.node.length}`],
  ): string {
    const attribute = Object.entries(settings).map(([name, i]) => ({ name, i, type: 2 }));
    this.node.push({ opType, input, output, attribute });
    return output[0] ?? '';
  }

  reshape(value: string, ...dims: number[]): string {
    return this.op('Reshape', [value, this.integers(dims)]);
  }
}

function spectrum(graph: Graph, basis: Float32Array): string {
  const { frames, size, hop, bins } = SPECTRUM;
  // The last frame reaches past the window, which is mirrored there.
  const places = Array.from({ length: frames * size }, (_, at) => {
    const place = Math.floor(at / size) * hop + (at % size);
    return Math.min(place, 2 * (WINDOW - 1) - place);
  });
  const framed = graph.reshape(
    graph.op('Gather', ['windows', graph.integers(places)], { axis: 1 }),
    -1,
    size,
  );
  const squares = [0, bins].map((first) => {
    const part = graph.op('MatMul', [
      framed,
      graph.floats([size, bins], (sample, bin) => basis[(first + bin) * size + sample]),
    ]);
    return graph.op('Mul', [part, part]);
  });
  return graph.reshape(graph.op('Sqrt', [graph.op('Add', squares)]), -1, frames * bins);
}

/** A convolution over so few steps is quickest as one matrix product. */
function encoder(graph: Graph, input: string, weights: (name: string) => Float32Array): string {
  let [value, steps] = [input, SPECTRUM.frames];
  for (const [layer, stride] of STRIDES.entries()) {
    const [kernel, bias] = [
      weights(`encoder.${layer}.reparam_conv.weight`),
      weights(`encoder.${layer}.reparam_conv.bias`),
    ];
    const [from, to, next] = [kernel.length / 3 / bias.length, bias.length, Math.ceil(steps / stride)];
    const matrix = graph.floats([steps * from, next * to], (row, column) => {
      const tap = Math.floor(row / from) - stride * Math.floor(column / to) + 1;
      return tap >= 0 && tap < 3 ? kernel[((column % to) * from + (row % from)) * 3 + tap] : 0;
    });
    value = graph.op('Relu', [
      graph.op('Gemm', [value, matrix, graph.floats([next * to], (_, at) => bias[at % to])]),
    ]);
    steps = next;
  }
  return value;
}

function decoder(graph: Graph, input: string, weights: (name: string) => Float32Array): void {
  // PyTorch orders the gates as input, forget, cell, output; ONNX as input, output, forget, cell.
  const gate = (row: number): number =>
    ([0, 3, 1, 2][Math.floor(row / HIDDEN) % 4] ?? 0) * HIDDEN + (row % HIDDEN);
  const matrices = ['ih', 'hh'].map((name) => {
    const values = weights(`rnn.weight_${name}`);
    return graph.floats([1, 4 * HIDDEN, HIDDEN], (row, column) => values[gate(row) * HIDDEN + column]);
  });
  const biases = [weights('rnn.bias_ih'), weights('rnn.bias_hh')];
  const bias = graph.floats([1, 8 * HIDDEN], (_, at) => biases[Math.floor(at / (4 * HIDDEN))]?.[gate(at)]);
  const inputs = [graph.reshape(input, -1, 1, HIDDEN), ...matrices, bias, '', 'hidden', 'cell'];
  const heard = graph.op('LSTM', inputs, { hidden_size: HIDDEN }, ['heard', 'nextHidden', 'nextCell']);
  const [last, lastBias] = [weights('decoder.2.weight'), weights('decoder.2.bias')];
  const score = graph.op('Gemm', [
    graph.op('Relu', [graph.reshape(heard, -1, HIDDEN)]),
    graph.floats([HIDDEN, 1], (row) => last[row]),
    graph.floats([1], () => lastBias[0]),
  ]);
  graph.op('Sigmoid', [score], {}, ['speech']);
}

export function overSequences(published: Buffer): Buffer {
  const [graph, weights] = [new Graph(), weightsOf(published)];
  decoder(graph, encoder(graph, spectrum(graph, weights('forward_basis_buffer')), weights), weights);
  const floats = (name: string): Onnx.IValueInfoProto => ({
    name,
    type: { tensorType: { elemType: FLOAT } },
  });
  const ends = {
    input: ['windows', 'hidden', 'cell'].map(floats),
    output: ['speech', 'nextHidden', 'nextCell'].map(floats),
  };
  const model = {
    irVersion: 8,
    opsetImport: [{ version: 16 }],
    graph: { name: 'silero', ...graph, ...ends },
  };
  return Buffer.from(onnx.ModelProto.encode(model).finish());
}
