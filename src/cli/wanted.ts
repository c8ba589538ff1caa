// The flags that say what to look for.
import type { Command } from 'commander';
import { existsSync, openAsBlob, statSync } from 'node:fs';
import { readKinds } from '../project/policy-file.ts';
import { BUILT_IN_KINDS, type BuiltInKind } from '../secrets/kinds/kind.ts';
import type { Wanted } from '../secrets/kinds/own-words.ts';
import { kindList } from './values.ts';

export interface WantedFlags {
  kinds?: readonly BuiltInKind[];
  policy?: string;
  word?: string[];
  pattern?: string[];
  json?: boolean;
}

async function kindsOfPolicy(path: string): Promise<BuiltInKind[] | undefined> {
  if (!existsSync(path) || !statSync(path).isFile()) throw new Error(`There is no policy file at ${path}.`);
  return readKinds(new File([await openAsBlob(path)], path));
}

export async function wantedOf({ kinds, policy, word = [], pattern = [] }: WantedFlags): Promise<Wanted> {
  const ofPolicy = policy === undefined ? undefined : await kindsOfPolicy(policy);
  return { shapes: true, kinds: kinds ?? ofPolicy, words: word, patterns: pattern };
}

export function addWantedFlags(command: Command): Command {
  const gather = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return command
    .option(
      '--kinds <list>',
      `look only for these (default: all but face), of: ${BUILT_IN_KINDS.join(', ')}`,
      kindList,
    )
    .option('--policy <file>', 'take the kinds from a policy file')
    .option('--word <text>', 'also look for this text; can be repeated', gather)
    .option('--pattern <regex>', 'also look for this regular expression; can be repeated', gather)
    .option('--json', 'print the result as JSON, and nothing else');
}
