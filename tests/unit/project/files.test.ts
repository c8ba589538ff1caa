import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { MemoryStorage } from '../../../src/project/files/memory.ts';
import { requireRoom } from '../../../src/project/room.ts';
import { SEED } from '../../support/seed.ts';

afterEach(() => void vi.unstubAllGlobals());

test('a file in memory holds what a disk would, wherever it is written', async () => {
  const writes = fc.array(
    fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 20 }), fc.option(fc.nat(60), { nil: undefined })),
  );
  await fc.assert(
    fc.asyncProperty(writes, async (list) => {
      const storage = new MemoryStorage();
      const writer = await storage.create(['a', 'file']);
      const disk: number[] = [];
      for (const [bytes, at] of list) {
        await writer.write(bytes, at);
        const start = at ?? disk.length;
        bytes.forEach((byte, index) => (disk[start + index] = byte));
      }
      await writer.close();
      await storage.move(['a', 'file'], ['b', 'moved']);
      expect([await storage.list(['a']), await storage.list(['b'])]).toEqual([[], ['moved']]);
      expect(new Uint8Array(await (await storage.read(['b', 'moved']))!.arrayBuffer())).toEqual(
        Uint8Array.from(disk, (byte) => byte ?? 0),
      );
    }),
    { seed: SEED },
  );
});

test('memory has a limit, and removing makes room', async () => {
  const storage = new MemoryStorage(10);
  await (await storage.create(['a', 'one'])).write(new Uint8Array(8));
  const writer = await storage.create(['ab']);
  await expect(writer.write(new Uint8Array(8))).rejects.toThrow('can keep in memory');
  await storage.remove(['a']);
  await writer.write(new Uint8Array(8));
  expect(await storage.bytes(['ab'])).toBe(8);
});

test('only a figure for the room left that can be true refuses work', async () => {
  const tell = (left: number) =>
    vi.stubGlobal('navigator', { storage: { estimate: async () => ({ usage: 5e9, quota: 5e9 + left }) } });
  tell(10 * 2 ** 30);
  await expect(requireRoom(40e9, 'copy')).resolves.toBeUndefined();
  tell(3e9);
  await expect(requireRoom(4e9, 'copy')).rejects.toThrow('has 3.0 GB left');
});
