import { Tensor } from 'onnxruntime-web/wasm';
import { detectionsOf, INPUT_SIDES, inputOf, type FindFaces } from '../../secrets/faces/blazeface.ts';
import { loadModel } from '../onnx.ts';

export async function openFaceFinder(): Promise<FindFaces> {
  const models = { far: await loadModel('farFaceModel', 1), near: await loadModel('nearFaceModel', 1) };
  return async (picture, tile, reach) => {
    const [model, side] = [models[reach], INPUT_SIDES[reach]];
    const input = new Tensor('float32', inputOf(picture, tile, reach), [1, side, side, 3]);
    const outputs = await model.run({ 'input:0': input });
    return detectionsOf(
      model.outputNames.map((name) => outputs[name]?.data as Float32Array),
      tile,
      reach,
    );
  };
}
