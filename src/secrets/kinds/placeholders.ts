import type { Lexicon } from './lexicon.ts';

const KEYWORD =
  /^(?:string|str|number|boolean|bool|any|null|nil|none|undefined|true|false|required|optional|await|new|this|self|function|yes|no|redacted|hidden|unknown|bytes)\b/i;
/** A row of dots or crosses, perhaps between a prefix and the last few characters, or a variable to be filled in. */
const STAND_IN = /^[^\p{L}\d]*$|[*•●]{3}|[xX]{5}|^x+$|^\.{3}|^\$(?:[{(A-Z_]|[a-z_]+$)|^[<{%[]/u;
const STAND_IN_WORD =
  /^(?:y[o0]ur|my|here|enter|insert|replace|example|sample|dummy|todo|changeme|placeholder|key|t[o0]ken|secret|pass|passw[o0]rd|pwd|user(?:name)?)$/i;

/** The words of an identifier. */
export function partsOf(text: string): string[] {
  return text.split(/[^\p{L}\d]+|(?<=\p{Ll})(?=\p{Lu})/u).filter(Boolean);
}

/** Whether a text only stands where a secret would. */
export function isPlaceholder(value: string, lexicon: Lexicon): boolean {
  if (
    KEYWORD.test(value) ||
    STAND_IN.test(value) ||
    /^y[o0]ur[a-z]*(?:key|t[o0]ken|secret|password)/i.test(value)
  )
    return true;
  const parts = partsOf(value);
  const isWord = (part: string): boolean =>
    STAND_IN_WORD.test(part) || /^\p{L}{1,4}$/u.test(part) || lexicon.has('words', part);
  return parts.some((part) => STAND_IN_WORD.test(part)) && parts.every(isWord);
}
