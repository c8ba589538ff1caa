import {
  BlobWriter,
  TextReader,
  ZipWriter,
  type ZipWriterConstructorOptions,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import { expect, test } from 'vitest';
import { makeZip, openZip } from '../../../src/project/zip.ts';

const { signal } = new AbortController();
const PATH = 'input/original.mp4';
const bytes = Buffer.from(Uint8Array.from({ length: 1_500_000 }, (_, index) => index % 251));
const made = () =>
  makeZip(signal, { path: PATH, file: new Blob([bytes]) }, [new File(['{}'], 'project.json')]);

async function unpack(zip: Blob): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  const project = await openZip(new File([zip], 'a.zip'));
  await project.find(PATH)!.pour(new WritableStream({ write: (chunk) => void chunks.push(chunk) }), signal);
  return Buffer.concat(chunks);
}

async function foreign(files: Record<string, string>, options?: ZipWriterConstructorOptions) {
  const writer = new ZipWriter(new BlobWriter(), options);
  for (const [name, text] of Object.entries(files)) await writer.add(name, new TextReader(text));
  return openZip(new File([await writer.close()], 'a.zip'));
}

test('the recording comes back byte for byte', async () => {
  expect((await unpack(await made())).equals(bytes)).toBe(true);
});

test('a damaged or unfinished zip is refused', async () => {
  const whole = new Uint8Array(await (await made()).arrayBuffer());
  await expect(unpack(new Blob([whole.with(700_000, 255)]))).rejects.toThrow('“a.zip” is damaged');
  await expect(unpack(new Blob([whole.slice(0, 700_000)]))).rejects.toThrow('“a.zip” is damaged');
});

test('a compressed zip64 of the whole folder opens', async () => {
  const project = await foreign(
    { '__MACOSX/demo/._project.json': 'x', 'demo/project.json': '{"a":1}' },
    { zip64: true },
  );
  expect(await (await project.read('project.json'))!.text()).toBe('{"a":1}');
  expect(await project.read('redactions.json')).toBeNull();
});

test('several projects, or a password, are named as the cause', async () => {
  await expect(foreign({ 'a/project.json': '{}', 'b/project.json': '{}' })).rejects.toThrow(
    'several projects',
  );
  const locked = await foreign({ 'project.json': '{}' }, { password: 'x', zipCrypto: true });
  await expect(locked.read('project.json')).rejects.toThrow('has a password');
});
