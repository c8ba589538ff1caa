import engines from 'virtual:engines';

export type EngineName = keyof typeof engines;

const TRANSCRIBE = 'make a transcript once';
/** What fetches the engines that are not stored beforehand. */
const FIRST_USES: Partial<Record<EngineName, string>> = {
  pdfWasm: 'open a PDF once',
  encoderModel: TRANSCRIBE,
  decoderModel: TRANSCRIBE,
  vocabulary: TRANSCRIBE,
};

/** Every built script is in `assets/`, which lies beside `engines/`. */
export function engineUrl(name: EngineName): string {
  const script = import.meta.url;
  return new URL(`../${engines[name].path}`, script).href;
}

/** Fetches one of the large binaries, and unpacks it where it is gzipped. */
export async function fetchEngine(name: EngineName): Promise<ArrayBuffer> {
  const bytes = await fetch(engineUrl(name))
    .then((response) =>
      response.ok ? response.arrayBuffer() : Promise.reject(new Error(`HTTP ${response.status}`)),
    )
    .catch((cause: unknown) => {
      const advice = FIRST_USES[name] ?? 'wait for “Ready offline”';
      throw new Error(`A part of Hushcut is not on this device yet. Go online, and ${advice}.`, { cause });
    });
  const [first, second] = new Uint8Array(bytes);
  if (first !== 0x1f || second !== 0x8b) return bytes;
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}
