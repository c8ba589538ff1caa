import type { Folder } from '../../project/folder.ts';

export async function servedFolder(): Promise<Folder | null> {
  return null;
}
