/**
 * Makes PP-OCRv4 quicker without changing what it computes. As published, each convolution is followed by eight passes
 * over its result: a scale and a shift, a hard swish spelt out in four steps, and another scale and shift. The scales
 * and shifts go into the neighbouring weights, and the swish takes two steps.
 */
import { onnx, type Onnx } from './onnx-schema.ts';

const FLOAT = 1;
const SWISH = ['Add', 'Clip', 'Mul', 'Div'];

interface Node extends Onnx.INodeProto {
  input: string[];
  output: string[];
}

class Graph {
  readonly #constants = new Map<string, Onnx.ITensorProto>();

  constructor(public nodes: Node[]) {
    for (const { opType, output, attribute } of nodes)
      if (opType === 'Constant' && attribute?.[0]?.t) this.#constants.set(output[0] ?? '', attribute[0].t);
  }

  floats(name = ''): Float32Array | undefined {
    const tensor = this.#constants.get(name);
    if (tensor?.dataType !== FLOAT) return undefined;
    return tensor.rawData?.length
      ? new Float32Array(Uint8Array.from(tensor.rawData).buffer)
      : Float32Array.from(tensor.floatData ?? []);
  }

  change(name = '', to: (value: number, index: number) => number): void {
    const values = this.floats(name);
    if (!values) throw new Error(`The text model no longer has ${name}.`);
    Object.assign(this.#constants.get(name) ?? {}, {
      floatData: [],
      rawData: new Uint8Array(values.map(to).buffer),
    });
  }

  /** The name of a node's input that is one number. */
  scalarOf({ input }: Node): string | undefined {
    return input.find((name) => this.floats(name)?.length === 1);
  }

  usersOf({ output }: Node): Node[] {
    return this.nodes.filter(({ input }) => input.includes(output[0] ?? ''));
  }

  /** The scale and shift that alone follow a node. */
  affineAfter(node: Node): { mul: Node; add: Node; scale: number; shift: number } | undefined {
    const [mul, ...others] = this.usersOf(node);
    const [add] = mul ? this.usersOf(mul) : [];
    if (others.length > 0 || mul?.opType !== 'Mul' || add?.opType !== 'Add') return undefined;
    const [scale, shift] = [mul, add].map((each) => this.floats(this.scalarOf(each))?.[0]);
    return scale === undefined || shift === undefined ? undefined : { mul, add, scale, shift };
  }

  /** Takes out the nodes that follow one, which then gives the last one's result. */
  skip(node: Node, ...following: Node[]): void {
    node.output = following.at(-1)?.output ?? node.output;
    this.nodes = this.nodes.filter((each) => !following.includes(each));
  }
}

function foldIntoBefore(graph: Graph, conv: Node): void {
  const affine = graph.affineAfter(conv);
  if (!affine) return;
  graph.change(conv.input[1], (weight) => weight * affine.scale);
  graph.change(conv.input[2], (bias) => bias * affine.scale + affine.shift);
  graph.skip(conv, affine.mul, affine.add);
}

/** Returns the node that gives the swish's result. */
function shortenSwish(graph: Graph, conv: Node): Node | undefined {
  const steps: Node[] = [];
  for (const type of SWISH) {
    const next = graph.usersOf(steps.at(-1) ?? conv).find(({ opType }) => opType === type);
    if (!next) return undefined;
    steps.push(next);
  }
  const [add, clip, mul, div] = steps as [Node, Node, Node, Node];
  const attribute = Object.entries({ alpha: 1 / 6, beta: 0.5 }).map(([name, f]) => ({
    name,
    f,
    type: FLOAT,
  }));
  Object.assign(add, { opType: 'HardSigmoid', input: conv.output, attribute });
  graph.skip(add, clip);
  graph.skip(mul, div);
  return mul;
}

function foldIntoAfter(graph: Graph, swish: Node): void {
  const affine = graph.affineAfter(swish);
  const [conv, ...others] = affine ? graph.usersOf(affine.add) : [];
  if (!affine || conv?.opType !== 'Conv' || others.length > 0) return;
  const { mul, add, scale, shift } = affine;
  const [weights = [], biases = []] = [conv.input[1], conv.input[2]].map((name) => graph.floats(name));
  const isPadded = conv.attribute?.some(
    ({ name, ints }) => name === 'pads' && ints?.some((pad) => Number(pad) > 0),
  );
  graph.change(conv.input[1], (weight) => weight * scale);
  if (isPadded) {
    // The padding is not shifted, so the shift must stay a step of its own.
    graph.change(graph.scalarOf(add), () => shift / scale);
    return graph.skip(swish, mul);
  }
  const each = weights.length / biases.length;
  const sumOf = (index: number): number =>
    [...weights.slice(index * each, (index + 1) * each)].reduce((a, b) => a + b);
  graph.change(conv.input[2], (bias, index) => bias + shift * sumOf(index));
  graph.skip(swish, mul, add);
}

export function withScalesFolded(published: Buffer): Buffer {
  const model = onnx.ModelProto.decode(published);
  const graph = new Graph((model.graph?.node ?? []) as Node[]);
  for (const conv of graph.nodes.filter(({ opType }) => opType === 'Conv')) {
    foldIntoBefore(graph, conv);
    const swish = shortenSwish(graph, conv);
    if (swish) foldIntoAfter(graph, swish);
  }
  Object.assign(model.graph ?? {}, { node: graph.nodes, valueInfo: [] });
  return Buffer.from(onnx.ModelProto.encode(model).finish());
}
