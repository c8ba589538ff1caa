/** What a scan found. */
import { unite } from '../geometry/ranges.ts';
import type { SourceRange } from '../geometry/time.ts';
import { SECRET_KINDS, USUAL_KINDS, type SecretKind } from '../secrets/kinds/kind.ts';
import type { Wanted } from '../secrets/kinds/own-words.ts';
import type { Keyframe, Redaction, SoundRedaction } from './redaction.ts';
import type { Sighting } from './sighting.ts';

/** One value, wherever it shows. */
export interface Found {
  kind: SecretKind;
  /** Why it counts, in words for the user. */
  reason?: string;
  /** Too little of the value to use it. */
  hint: string;
  /** Where to take its picture. */
  clearest: Keyframe;
  sightings: Sighting[];
  /** When it is said. What is said has no sightings. */
  spoken?: SourceRange[];
}

/** It hides nothing itself: the redactions that name it do. */
export interface Finding extends Found {
  id: string;
  /** The user leaves it visible. */
  dismissed: boolean;
  /** It comes from a scan that has not reached the end, which may still change it. */
  provisional?: boolean;
}

type Listing = { findings: Finding[]; redactions: Redaction[]; soundRedactions?: SoundRedaction[] };

const KINDS: Record<SecretKind, { name: string; type: string }> = {
  password: { name: 'Password', type: 'Key or password' },
  key: { name: 'Key or token', type: 'Key or password' },
  code: { name: 'PIN or code', type: 'Key or password' },
  qr: { name: 'QR code', type: 'Key or password' },
  account: { name: 'Account number', type: 'Personal detail' },
  id: { name: 'Identity number', type: 'Personal detail' },
  birth: { name: 'Date of birth', type: 'Personal detail' },
  address: { name: 'Postal address', type: 'Personal detail' },
  name: { name: 'Name', type: 'Personal detail' },
  face: { name: 'Face', type: 'Personal detail' },
  email: { name: 'E-mail address', type: 'Personal detail' },
  iban: { name: 'IBAN', type: 'Personal detail' },
  card: { name: 'Card number', type: 'Personal detail' },
  phone: { name: 'Phone number', type: 'Personal detail' },
  ip: { name: 'IP address', type: 'Internal' },
  custom: { name: 'Your text', type: '' },
  unread: { name: 'Text too fast to read', type: '' },
};

export function nameOfKind(kind: SecretKind): string {
  return KINDS[kind].name;
}

export function titleOf({ kind, hint }: Pick<Found, 'kind' | 'hint'>): string {
  return hint === '…' ? KINDS[kind].name : `${KINDS[kind].name} ${hint}`;
}

/** The name, in the default policy, of the type that its redactions get. */
export function typeOf({ kind }: Pick<Found, 'kind'>): string {
  return KINDS[kind].type;
}

/** The reverse of `titleOf`, for a found box that has lost its finding. */
export function kindAndHintOf(title: string): Pick<Found, 'kind' | 'hint'> {
  const kind = SECRET_KINDS.find((each) => `${title} `.startsWith(`${nameOfKind(each)} `));
  return { kind: kind ?? 'custom', hint: (kind && title.slice(nameOfKind(kind).length).trim()) || '…' };
}

/** When it shows or is said. */
export function whenFound({ sightings, spoken }: Found): SourceRange[] {
  return unite(spoken ?? sightings);
}

/** The ids of the findings that have a box or a bleep. */
export function hiddenIds({ redactions, soundRedactions = [] }: Omit<Listing, 'findings'>): Set<string> {
  return new Set([...redactions, ...soundRedactions].flatMap(({ finding }) => finding ?? []));
}

/** The findings that are neither hidden nor left visible on purpose. */
export function unreviewed(listing: Listing): Finding[] {
  const hidden = hiddenIds(listing);
  return listing.findings.filter(({ id, dismissed }) => !dismissed && !hidden.has(id));
}

export function unreviewedNotice(count: number): string {
  return count === 1
    ? '1 possible secret has not been reviewed, and is not hidden.'
    : `${count} possible secrets have not been reviewed, and are not hidden.`;
}

/** A scan or a check that leaves kinds out says so. */
export function kindNotices({ kinds = USUAL_KINDS }: Wanted): string[] {
  const off = USUAL_KINDS.filter((kind) => !kinds.includes(kind));
  return off.length > 0 ? [`Not looked for: ${off.map(nameOfKind).join(', ')}.`] : [];
}
