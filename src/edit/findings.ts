/** What a scan found. */
import type { SecretKind } from '../secrets/kinds/shapes.ts';
import type { Keyframe } from './redaction.ts';
import type { Sighting } from './sighting.ts';

/** One value, wherever it shows. */
export interface Found {
  kind: SecretKind;
  /** Too little of the value to use it. */
  hint: string;
  /** Where to take its picture. */
  clearest: Keyframe;
  sightings: Sighting[];
}

/** It hides nothing. Accepting it turns it into redactions. */
export interface Finding extends Found {
  id: string;
  dismissed: boolean;
}

const KINDS: Record<SecretKind, { name: string; type: string }> = {
  password: { name: 'Password', type: 'Key or password' },
  key: { name: 'Key or token', type: 'Key or password' },
  email: { name: 'E-mail address', type: 'Personal detail' },
  iban: { name: 'IBAN', type: 'Personal detail' },
  card: { name: 'Card number', type: 'Personal detail' },
  phone: { name: 'Phone number', type: 'Personal detail' },
  ip: { name: 'IP address', type: 'Internal' },
  custom: { name: 'Your text', type: '' },
  unread: { name: 'Text too fast to read', type: '' },
};

export function titleOf({ kind, hint }: Pick<Found, 'kind' | 'hint'>): string {
  return hint === '…' ? KINDS[kind].name : `${KINDS[kind].name} ${hint}`;
}

/** The name, in the default policy, of the type that its redactions get. */
export function typeOf({ kind }: Pick<Found, 'kind'>): string {
  return KINDS[kind].type;
}

export function unreviewed({ findings }: { findings: Finding[] }): Finding[] {
  return findings.filter(({ dismissed }) => !dismissed);
}

export function unreviewedNotice(count: number): string {
  return count === 1
    ? '1 possible secret has not been reviewed, and is not hidden.'
    : `${count} possible secrets have not been reviewed, and are not hidden.`;
}
