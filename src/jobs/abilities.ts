export interface Ability {
  name: string;
  ok: boolean;
  /** Whether Hushcut cannot work without it. */
  required: boolean;
  detail: string;
}

type Check = Omit<Ability, 'ok' | 'detail'> & { works(): unknown; yes: string; no: string };

/** The smallest module that uses a SIMD instruction: one function, `i8x16.splat (i32.const 0)`. */
const SIMD_MODULE = Uint8Array.of(
  0,
  97,
  115,
  109,
  1,
  0,
  0,
  0,
  1,
  5,
  1,
  96,
  0,
  1,
  123,
  3,
  2,
  1,
  0,
  10,
  8,
  1,
  6,
  0,
  65,
  0,
  253,
  15,
  11,
);

function decodes(
  label: string,
  codec: string,
  no = 'ffmpeg.wasm decodes it, so the preview is slower.',
): Check {
  return {
    name: `${label} decoder`,
    required: false,
    works: async () =>
      (await VideoDecoder.isConfigSupported({ codec, codedWidth: 1920, codedHeight: 1080 })).supported,
    yes: 'The browser decodes it.',
    no,
  };
}

const CHECKS: Check[] = [
  {
    name: 'WebAssembly with SIMD',
    required: true,
    works: () => WebAssembly.validate(SIMD_MODULE),
    yes: 'ffmpeg.wasm and the speech model can run.',
    no: 'ffmpeg.wasm cannot run. Update the browser.',
  },
  {
    name: 'Private file storage',
    required: true,
    works: async () => (await navigator.storage.getDirectory()) && 'locks' in navigator,
    yes: 'Projects and exports are kept on this device.',
    no: 'Exports cannot be written. Leave private browsing, and open Hushcut over HTTPS or on localhost.',
  },
  {
    name: 'Offscreen canvas',
    required: true,
    works: () => new OffscreenCanvas(1, 1).getContext('2d'),
    yes: 'The preview is painted in a worker.',
    no: 'The preview cannot be painted. Update the browser.',
  },
  {
    name: 'Threads',
    required: false,
    works: () => crossOriginIsolated,
    yes: 'The page is cross-origin isolated, so exports use the multi-thread core.',
    no: 'The page is not cross-origin isolated, so exports use the single-thread core.',
  },
  decodes('H.264', 'avc1.640028'),
  decodes('HEVC', 'hvc1.1.6.L120.90'),
  decodes('VP9', 'vp09.00.40.08'),
  decodes('AV1', 'av01.0.08M.08', 'AV1 recordings cannot be opened.'),
  {
    name: 'Folder access',
    required: false,
    works: () => 'showDirectoryPicker' in self,
    yes: 'Projects can be saved to a folder.',
    no: 'Projects are imported and exported as zip files.',
  },
  {
    name: 'Offline use',
    required: false,
    works: () => 'serviceWorker' in navigator,
    yes: 'Hushcut can keep working without a network.',
    no: 'Hushcut needs a network each time it starts.',
  },
];

/** Tries what this browser can do. */
export function checkAbilities(): Promise<Ability[]> {
  return Promise.all(
    CHECKS.map(async ({ name, required, works, yes, no }) => {
      const ok = await Promise.resolve()
        .then(works)
        .then(Boolean, () => false);
      return { name, ok, required, detail: ok ? yes : no };
    }),
  );
}
