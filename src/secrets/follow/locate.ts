/** From what was read to where it shows on every frame. */
import {
  holds,
  isCovered,
  isMostlyExact,
  startOf,
  stopAt,
  type Appearance,
  type Stop,
} from './appearance.ts';
import type { Quarry } from './follower.ts';
import { compare } from './sight.ts';
import { makeTarget, type Target } from './target.ts';
import { areaOf, intersection, padded, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../screen/grey.ts';
import { marginsOf } from '../read/lines.ts';
import { placeOf, textOf, type Span } from '../read/text.ts';
import type { Secret } from '../kinds/secrets.ts';

/** Fewer characters than this would match in many places, so they are followed together with their neighbours. */
const TELLING = 8;
/** A secret is looked for this many seconds around the times at which its line was seen. */
const SEARCH_SECONDS = 60;

export interface SecretQuarry extends Quarry {
  secret: Secret;
  tail: boolean;
}

/** What a mask over a span covers. At the end of a line there can be a dash or a dot that is no letter. */
export function coverOfSpan(span: Span): Rect {
  const { line, start, end } = span;
  const [across, down] = marginsOf(line.rect);
  const { x, y, w, h } = padded(placeOf(span), 2, down);
  // The model places a character early, so a wide one reaches further than it seems to.
  const late = Math.ceil(0.14 * line.rect.h);
  const underscore = /[_ ]/.test(textOf(span)) ? Math.ceil(0.1 * line.rect.h) : 0;
  const [left, right] = [start === 0 ? across / 2 : 0, end === line.text.length ? across : late];
  return { x: x - Math.floor(left), y, w: w + Math.floor(left) + right, h: h + underscore };
}

function targetOf(frame: Grey, span: Span, alone: boolean): Target | null {
  const { line, start, end } = span;
  const lacking = alone ? 0 : Math.max(0, TELLING - (end - start));
  const wider = { line, start: Math.max(0, start - lacking), end: Math.min(line.text.length, end + lacking) };
  return makeTarget(frame, placeOf(wider), coverOfSpan(span));
}

function isTwin(a: Target, b: Target): boolean {
  const sizes = [a.pixels.width - b.pixels.width, a.pixels.height - b.pixels.height];
  if (sizes.some((difference) => Math.abs(difference) > 2)) return false;
  return [-1, 0, 1].some((x) => [-1, 0, 1].some((y) => compare(a, b.pixels, { x, y }).share === 1));
}

/** The pixels of each secret, from the frames on which it was read. `frameAt` is asked for rising ticks. */
export async function quarriesOf(
  secrets: Secret[],
  frameAt: (tick: number) => Promise<Grey>,
  ticksPerSecond: number,
): Promise<SecretQuarry[]> {
  const reach = SEARCH_SECONDS * ticksPerSecond;
  const quarries: SecretQuarry[] = [];
  const spans = secrets.flatMap((secret) => secret.spans.map((span) => ({ secret, span })));
  for (const { secret, span } of spans.sort((a, b) => a.span.line.tick - b.span.line.tick)) {
    const { tick, firstSeen, lastSeen } = span.line;
    const target = targetOf(await frameAt(tick), span, secret.kind === 'custom');
    if (!target) continue;
    const twin = quarries.find((other) => other.secret === secret && isTwin(other.target, target));
    if (twin) twin.during.end = Math.max(twin.during.end, lastSeen + reach);
    else
      quarries.push({
        secret,
        target,
        tail: span.tail ?? false,
        during: { start: firstSeen - reach, end: lastSeen + reach },
      });
  }
  return quarries;
}

export interface Located {
  secret: Secret;
  appearances: Appearance[];
}

/** A line that was read with the pointer on it is higher than its text, and can be a little longer. */
function holdsMiddle(cover: Rect, rect: Rect): boolean {
  const shared = intersection(cover, rect);
  return (
    shared.w >= rect.w - rect.h && shared.h >= 0.75 * Math.min(cover.h, rect.h) && shared.h >= 0.4 * rect.h
  );
}

/** The tail of a wrapped secret looks like any word, so it counts only where it is seen just under the rest. */
function withoutStrayTails(quarries: SecretQuarry[], appearances: Appearance[][]): Appearance[][] {
  return quarries.map(({ secret, tail }, index) => {
    const own = appearances[index] ?? [];
    if (!tail) return own;
    const heads = quarries.flatMap((other, at) =>
      other.secret === secret && !other.tail ? (appearances[at] ?? []) : [],
    );
    const isUnderAHead = ({ tick, rect }: Stop): boolean =>
      heads.some((head) => {
        const above = stopAt(head, tick)?.rect;
        return above !== undefined && rect.y > above.y && rect.y - above.y < 3 * Math.max(above.h, rect.h);
      });
    return heads.length === 0
      ? own
      : own.filter(({ stops }) => stops.some((stop) => stop.kind === 'exact' && isUnderAHead(stop)));
  });
}

/**
 * One secret is often read in several forms: half typed, misread, under the pointer. An appearance that lies wholly
 * under better ones adds nothing, and a secret with no other was such a form.
 */
export function withoutEchoes(quarries: SecretQuarry[], appearances: Appearance[][]): Located[] {
  const largest = ({ stops }: Appearance): number =>
    stops.reduce((most, { rect }) => Math.max(most, areaOf(rect)), 0);
  const likely = withoutStrayTails(quarries, appearances);
  const ranked = quarries
    .flatMap(({ secret }, index) => (likely[index] ?? []).map((appearance) => ({ secret, appearance })))
    .map((each) => ({ ...each, faithful: isMostlyExact(each.appearance), area: largest(each.appearance) }))
    .sort((a, b) => Number(b.faithful) - Number(a.faithful) || b.area - a.area);
  const kept: Appearance[] = [];
  const located = new Map<Secret, Appearance[]>();
  for (const { secret, appearance, faithful } of ranked) {
    const meanwhile = kept.filter(
      (other) => startOf(other) < appearance.end && startOf(appearance) < other.end,
    );
    const coversAt = (tick: number): Rect[] => meanwhile.flatMap((other) => stopAt(other, tick)?.rect ?? []);
    if (isCovered(appearance, coversAt, faithful ? holds : holdsMiddle)) continue;
    kept.push(appearance);
    located.set(secret, [...(located.get(secret) ?? []), appearance]);
  }
  return [...located]
    .map(([secret, own]) => ({ secret, appearances: own.sort((a, b) => startOf(a) - startOf(b)) }))
    .sort((a, b) => startOf(a.appearances[0] as Appearance) - startOf(b.appearances[0] as Appearance));
}
