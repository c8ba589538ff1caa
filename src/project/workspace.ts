/**
 * Each project has a workspace in the origin's private file system, for its copy of the recording and all that
 * is made from it. Deleting a project removes the workspace.
 */
const PROJECTS = 'projects';

async function projectsDirectory(): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(PROJECTS, { create: true });
}

export function isNotFound(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'NotFoundError';
}

/** A project's workspace, or a folder inside it. It is made if it is missing. */
export async function workspace(projectId: string, ...folders: string[]): Promise<FileSystemDirectoryHandle> {
  let directory = await projectsDirectory();
  for (const name of [projectId, ...folders])
    directory = await directory.getDirectoryHandle(name, { create: true });
  return directory;
}

/** Removes a file or a folder. A worker that was just stopped can hold it for a moment, so this tries again. */
export async function removeEntry(directory: FileSystemDirectoryHandle, name: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await directory.removeEntry(name, { recursive: true });
    } catch (error) {
      if (isNotFound(error)) return;
      if (attempt === 12) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50 * attempt));
    }
  }
}

export async function removeWorkspace(projectId: string): Promise<void> {
  await removeEntry(await projectsDirectory(), projectId);
}

/** The ids of all projects that have a workspace. */
export async function listWorkspaces(): Promise<string[]> {
  const ids: string[] = [];
  for await (const id of (await projectsDirectory()).keys()) ids.push(id);
  return ids;
}
