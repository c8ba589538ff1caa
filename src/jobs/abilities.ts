import { unlessStalled } from '../media/stall.ts';
import { memoryInUse } from '../project/files/files.ts';
import { MEMORY_NOTICE } from '../project/files/memory.ts';

export interface Ability {
  name: string;
  ok: boolean;
  /** Whether Hushcut cannot work without it. */
  required: boolean;
  detail: string;
}

type Check = Omit<Ability, 'ok' | 'detail'> & { works(): unknown; yes: string; no: string };

/** The smallest module that uses a SIMD instruction: one function, `i8x16.splat (i32.const 0)`. */
const SIMD_MODULE = 'AGFzbQEAAAABBQFgAAF7AwIBAAoIAQYAQQD9Dws=';

function paints(): boolean {
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  context?.fillRect(0, 0, 1, 1);
  return context?.getImageData(0, 0, 1, 1).data[3] === 255;
}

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
    works: () => WebAssembly.instantiate(Uint8Array.from(atob(SIMD_MODULE), (byte) => byte.charCodeAt(0))),
    yes: 'ffmpeg.wasm and the speech model can run.',
    no: 'ffmpeg.wasm cannot run. Update the browser.',
  },
  {
    name: 'Secure page',
    required: true,
    works: () =>
      navigator.locks.request('hushcut-trial', () => crypto.subtle.digest('SHA-256', new Uint8Array())),
    yes: 'Tabs and jobs can keep out of each other’s way.',
    no: 'Hushcut cannot run on this page. Open it over HTTPS or on localhost, and allow it to store data.',
  },
  {
    name: 'Private file storage',
    required: false,
    works: async () => !(await memoryInUse()),
    yes: 'Projects and exports are kept on this device.',
    no: MEMORY_NOTICE,
  },
  {
    name: 'Offscreen canvas',
    required: true,
    works: paints,
    yes: 'The preview is painted in a worker.',
    no: 'The preview cannot be painted. Update the browser.',
  },
  {
    name: 'Threads',
    required: false,
    works: () => crossOriginIsolated && new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }),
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
    works: () => navigator.serviceWorker.getRegistration().then(() => true),
    yes: 'Hushcut can keep working without a network.',
    no: 'Hushcut needs a network each time it starts.',
  },
];

/** Tries what this browser can do. */
export function checkAbilities(): Promise<Ability[]> {
  return Promise.all(
    CHECKS.map(async ({ name, required, works, yes, no }) => {
      const ok = await unlessStalled(Promise.resolve().then(works)).then(Boolean, () => false);
      return { name, ok, required, detail: ok ? yes : no };
    }),
  );
}
