import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { LEXICON_PACKAGES } from './lexicon.ts';

/** These packages ship no licence file. NOTICES.md carries their notices. */
const IN_NOTICES = ['@ffmpeg/ffmpeg', '@ffmpeg/util', 'onnxruntime-web', 'onnxruntime-common'];

/** The folders of the packages that the page and the workers hold code, styles, fonts or words of. */
const bundled = new Set(
  [...LEXICON_PACKAGES, '@moonshine-ai/moonshine-js', 'llama-tokenizer-js'].map((name) =>
    join('node_modules', name),
  ),
);

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json')) as Record<string, string>;
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying|copyright)/i.test(file))
    .map(read);
  if (texts.length === 0 && !IN_NOTICES.includes(name ?? ''))
    throw new Error(`${name} is bundled but has no licence file. Add its notice to NOTICES.md.`);
  const heading = `${name} ${version} (${license})\nSource: the npm package of that name and version`;
  return [heading, ...(texts.length > 0 ? texts : ['Its notice is in NOTICES.txt.'])].join('\n\n');
}

/** Notes the packages in a bundle. Each worker is a bundle of its own. */
export function notePackages(): Plugin {
  return {
    name: 'hushcut-note-packages',
    generateBundle(_options, bundle) {
      for (const output of Object.values(bundle)) {
        for (const source of output.type === 'chunk' ? output.moduleIds : output.originalFileNames) {
          const [, name] = /.*node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(source) ?? [];
          const end = source.lastIndexOf('node_modules/');
          if (name && !source.startsWith('\0')) bundled.add(join(source.slice(0, end), 'node_modules', name));
        }
      }
    },
  };
}

/** Puts the licences in the built folder, which is what gets handed on. */
export function noticeFiles(): Plugin {
  return {
    name: 'hushcut-notice-files',
    generateBundle() {
      const notices = [...new Set([...bundled].map(noticeOf))].sort();
      const files = {
        'LICENSE.txt': readFileSync('LICENSE'),
        'NOTICES.txt': readFileSync('NOTICES.md'),
        'licenses/GPL-2.0.txt': readFileSync('licenses/GPL-2.0.txt'),
        'licenses/Apache-2.0.txt': readFileSync('licenses/Apache-2.0.txt'),
        'licenses/packages.txt': `${notices.join(`\n\n${'='.repeat(80)}\n\n`)}\n`,
      };
      for (const [fileName, source] of Object.entries(files))
        this.emitFile({ type: 'asset', fileName, source });
    },
  };
}
