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
    | 'textKeys',
    { path: string; bytes: number }
  >;
  export default engines;
}
