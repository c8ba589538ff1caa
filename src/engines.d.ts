declare module 'virtual:engines' {
  const engines: Record<
    | 'threadedScript'
    | 'threadedWorker'
    | 'threadedWasm'
    | 'singleScript'
    | 'singleWasm'
    | 'onnxScript'
    | 'onnxWasm'
    | 'speechModel',
    { path: string; bytes: number }
  >;
  export default engines;
}
