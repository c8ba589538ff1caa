// A scene is a page's HTML for each frame, with its secrets marked.
import { createHash } from 'node:crypto';
import { Dice, SECRETS } from '../made-up.ts';

export const VIEW = { width: 960, height: 540 };

/** A value in one place of a scene. Another secret can have the same `text`. */
export interface Secret {
  scene: string;
  name: string;
  kind: 'email' | 'key';
  text: string;
}

export interface Scene {
  name: string;
  secrets: Secret[];
  /** The body of the page on each frame. `data-secret` holds an index of `secrets`. */
  frames: string[];
}

/** A secret in a script. */
interface Role {
  length: number;
  /** The marked text, or its first characters. */
  html(characters?: number): string;
  /** The same value, for another place. */
  again(name: string): Role;
}

interface Props {
  dice: Dice;
  email(name: string): Role;
  key(name: string): Role;
}

export type Script = (props: Props) => { length: number; draw: (frame: number) => string };

/** A scene depends on its own name and the seed alone, whatever it is filmed with. */
export function sceneOf(name: string, script: Script, seed: number): Scene {
  const dice = new Dice(createHash('sha1').update(`${name}/${seed}`).digest().readUInt32LE());
  const secrets: Secret[] = [];
  const cast = (role: string, kind: Secret['kind'], text: string): Role => {
    const index = secrets.push({ scene: name, name: role, kind, text }) - 1;
    return {
      length: text.length,
      html: (characters) => `<span data-secret="${index}">${text.slice(0, characters)}</span>`,
      again: (other) => cast(other, kind, text),
    };
  };
  const { length, draw } = script({
    dice,
    email: (role) => cast(role, 'email', SECRETS.email(dice)[1]),
    key: (role) => cast(role, 'key', SECRETS['prefixed key'](dice)[1]),
  });
  return { name, secrets, frames: Array.from({ length }, (_, frame) => draw(frame)) };
}
