import type { Rect } from '../../geometry/rect.ts';

/** A scale and then a shift. It says where a template lies in a picture, or how a region moved between two. */
export interface Pose {
  x: number;
  y: number;
  scale: number;
}

export const STILL: Pose = { x: 0, y: 0, scale: 1 };

/** Content is followed from 0.3 to 4 times its size, with a little to spare. */
export const SCALES = { least: 0.24, most: 4.4 };

export function placed({ x, y, w, h }: Rect, pose: Pose): Rect {
  const { scale } = pose;
  return { x: pose.x + x * scale, y: pose.y + y * scale, w: w * scale, h: h * scale };
}

export function afterMotion({ x, y, scale }: Pose, motion: Pose): Pose {
  return { x: motion.x + x * motion.scale, y: motion.y + y * motion.scale, scale: scale * motion.scale };
}

export function motionBetween(from: Pose, to: Pose): Pose {
  const scale = to.scale / from.scale;
  return { x: to.x - from.x * scale, y: to.y - from.y * scale, scale };
}

export function reversed(motion: Pose): Pose {
  return motionBetween(motion, STILL);
}

/** How far apart two poses put the ends of something of this width, in pixels. */
export function offset(a: Pose, b: Pose, width: number): number {
  const left = a.x - b.x;
  return Math.max(Math.abs(left), Math.abs(left + width * (a.scale - b.scale)), Math.abs(a.y - b.y));
}
