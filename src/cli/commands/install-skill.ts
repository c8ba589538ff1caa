import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { withChanges } from '../changes.ts';
import { addWriteFlags, type WriteFlags } from '../project.ts';
import skill from '../SKILL.md?raw';
import { printResult } from '../terminal.ts';
import { choice } from '../values.ts';

const HOMES = {
  codex: () => process.env.CODEX_HOME || join(homedir(), '.codex'),
  claude: () => process.env.CLAUDE_CONFIG_DIR || join(homedir(), '.claude'),
};

async function installSkill({
  agent,
  overwrite,
  dryRun,
}: WriteFlags & { agent: keyof typeof HOMES }): Promise<void> {
  const file = resolve(HOMES[agent](), 'skills/hushcut/SKILL.md');
  if (existsSync(file) && !overwrite)
    throw new Error(`${file} already exists. Add --overwrite to replace it.`);
  if (!dryRun) await withChanges((changes) => changes.write(file, (draft) => writeFile(draft, skill)));
  printResult('Skill', file, { dryRun });
}

export function addInstallSkill(program: Command): void {
  addWriteFlags(
    program
      .command('install-skill')
      .description('install a SKILL.md that teaches a coding agent these commands')
      .addOption(choice('--agent <name>', 'whose skills it joins', Object.keys(HOMES)).makeOptionMandatory()),
  ).action(installSkill);
}
