declare module 'virtual:engines' {
  const engines: Record<
    | 'threadedScript'
    | 'threadedWorker'
    | 'threadedWasm'
    | 'singleScript'
    | 'singleWasm'
    | 'onnxScript'
    | 'onnxWasm'
    | 'speechModel'
    | 'textModel'
    | 'textKeys'
    | 'qrWasm'
    | 'farFaceModel'
    | 'nearFaceModel'
    | 'pdfWasm'
    | 'encoderModel'
    | 'decoderModel'
    | 'vocabulary'
    | 'lexicon',
    { path: string; bytes: number }
  >;
  export default engines;
}
