/** A mask's style, and the defaults for new redactions, as both of Vided's files have them. */
import * as v from 'valibot';
import type { Edit } from '../../edit/edit.ts';
import { BLUR_PASSES, BLUR_RADII, type MaskStyle } from '../../edit/redaction.ts';
import { objectOr, type JsonObject } from '../format/fault.ts';
import { overlay, same } from '../format/json.ts';
import { blurPasses, blurRadius, STYLE_TYPES } from '../format/schema.ts';
import { choice, colour, maybe, number, object, type Schema } from '../format/values.ts';

const BLACK = '#000000';

export const VidedStyleSchema: Schema<MaskStyle> = v.pipe(
  v.unknown(),
  v.transform((style) => (typeof style === 'string' ? { type: style } : style)),
  object({
    type: maybe(choice(STYLE_TYPES)),
    strength: maybe(choice(['low', 'medium', 'high'])),
    luma_radius: maybe(blurRadius),
    luma_power: maybe(blurPasses),
    color: maybe(colour),
  }),
  v.transform(({ type, strength, luma_radius, luma_power, color }): MaskStyle => {
    if (type === 'erase') return { type };
    if (type === 'solid' || (!type && color)) return { type: 'solid', color: color ?? BLACK };
    const radius = Math.ceil(luma_radius ?? BLUR_RADII[strength ?? 'medium']);
    return { type: 'blur', radius, passes: Math.ceil(luma_power ?? BLUR_PASSES) };
  }),
);

/** The style that Vided is given: solid, for one that it lacks. */
export function nearestInVided(style: MaskStyle): MaskStyle {
  if (style.type === 'blur') {
    return { type: 'blur', radius: Math.ceil(style.radius), passes: Math.ceil(style.passes) };
  }
  return { type: 'solid', color: style.type === 'solid' ? style.color.toLowerCase() : BLACK };
}

/** Hushcut's own style, unless Vided's field no longer says what was written for it. */
export function currentStyle(own: MaskStyle, stated: MaskStyle | undefined): MaskStyle {
  return !stated || same(stated, nearestInVided(own)) ? own : stated;
}

const STYLE_FIELDS = ['type', 'filter', 'strength', 'luma_radius', 'luma_power', 'color'];

export function writeStyle(style: MaskStyle, base: unknown): JsonObject {
  const nearest = nearestInVided(style);
  const unknown = Object.entries(objectOr(base)).filter(([field]) => !STYLE_FIELDS.includes(field));
  const fields =
    nearest.type === 'blur'
      ? { type: 'blur', filter: 'boxblur', luma_radius: nearest.radius, luma_power: nearest.passes }
      : nearest;
  return { ...fields, ...Object.fromEntries(unknown) };
}

export const DefaultsSchema = object({
  buffer_pre_seconds: maybe(number(0)),
  buffer_post_seconds: maybe(number(0)),
  style: maybe(VidedStyleSchema),
});

export type VidedDefaults = v.InferOutput<typeof DefaultsSchema>;

export function currentDefaults(own: Edit['defaults'], stated: VidedDefaults = {}): Edit['defaults'] {
  return {
    ...own,
    bufferBefore: stated.buffer_pre_seconds ?? own.bufferBefore,
    bufferAfter: stated.buffer_post_seconds ?? own.bufferAfter,
    style: currentStyle(own.style, stated.style),
  };
}

export function writeDefaults(defaults: Edit['defaults'], base: unknown): JsonObject {
  return {
    ...overlay(base, {
      buffer_pre_seconds: defaults.bufferBefore,
      buffer_post_seconds: defaults.bufferAfter,
    }),
    style: writeStyle(defaults.style, objectOr(base).style),
  };
}
