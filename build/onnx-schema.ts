/** The reader and writer of ONNX files that onnxruntime-web carries, and does not export. */
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { onnx as Onnx } from '../node_modules/onnxruntime-web/lib/onnxjs/ort-schema/protobuf/onnx.js';

const SCHEMA = 'node_modules/onnxruntime-web/lib/onnxjs/ort-schema/protobuf/onnx.js';

export const { onnx } = createRequire(import.meta.url)(resolve(SCHEMA)) as { onnx: typeof Onnx };
export type { Onnx };
