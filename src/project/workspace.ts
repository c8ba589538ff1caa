/**
 * Each project has a workspace among the app's own files, for its copy of the recording and all that is made from it.
 * Deleting a project removes the workspace.
 */
import { namesIn, PROJECTS, removeEntry } from './files/files.ts';
import type { Path } from './files/storage.ts';

/** A project's workspace, or a folder inside it. */
export function workspace(projectId: string, ...folders: string[]): Path {
  return [PROJECTS, projectId, ...folders];
}

export function removeWorkspace(projectId: string): Promise<void> {
  return removeEntry([PROJECTS], projectId);
}

/** The ids of all projects that have a workspace. */
export function listWorkspaces(): Promise<string[]> {
  return namesIn([PROJECTS]);
}
