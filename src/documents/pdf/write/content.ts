/** Goes through a content stream, and takes out what draws nothing and can hold words. */

const TOKEN = /%[^\r\n]*|\(|<<|<[^>]*>|\/[^\0\t\n\f\r ()<>[\]{}/%]*|[A-Za-z'"][^\0\t\n\f\r ()<>[\]{}/%]*/g;
const IMAGE_END = /[\0\t\n\f\r >]EI(?=[\t\n\f\r ][\t\n\f\r -~]{0,8}(?:[\t\n\f\r -~]{4}|$)|$)/g;
const OPERANDS = new Set(['true', 'false', 'null']);
const DRAWING = new Set([
  'm',
  'l',
  'c',
  'v',
  'y',
  'h',
  're',
  'S',
  's',
  'f',
  'F',
  'f*',
  'B',
  'B*',
  'b',
  'b*',
  'n',
  'W',
  'W*',
  'Tj',
  'TJ',
  "'",
  '"',
  'Do',
  'sh',
  'ID',
]);

export interface Content {
  /** One character for each byte. */
  text: string;
  /** The names that it uses, among which are those of its resources. */
  names: Set<string>;
  /** How many more states it restores than it has saved at any point, and how many it leaves saved at its end. */
  unsaved: number;
  unrestored: number;
  hadHiddenLayer: boolean;
}

function stringEnd(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at + 1;
  }
  return text.length;
}

/** Drops comments, the texts of marked content, and all that is drawn in a layer for whose name `isOff` holds. */
export function cleanContent(text: string, isOff: (name: string) => boolean): Content {
  const content = { names: new Set<string>(), unsaved: 0, unrestored: 0, hadHiddenLayer: false };
  const kept: string[] = [];
  /** For each open stretch of marked content, whether it is hidden. */
  const marks: boolean[] = [];
  let [operands, names, from] = ['', [] as string[], 0];
  const token = new RegExp(TOKEN);
  for (let match; (match = token.exec(text));) {
    const [word] = match;
    if (word === '(') token.lastIndex = stringEnd(text, match.index);
    if (word[0] === '/')
      names.push(
        word.slice(1).replace(/#([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
      );
    if (word[0] === '%') [operands, from] = [operands + text.slice(from, match.index), token.lastIndex];
    // An inline image is one step, from BI to EI.
    if ('(</%'.includes(word[0] ?? '') || OPERANDS.has(word) || word === 'BI') continue;
    if (word === 'ID') {
      IMAGE_END.lastIndex = token.lastIndex;
      token.lastIndex = IMAGE_END.test(text) ? IMAGE_END.lastIndex : text.length;
    }
    let step = operands + text.slice(from, token.lastIndex);
    const isLayer = word === 'BDC' && names[0] === 'OC' && !step.includes('<<');
    if (word === 'BDC' || word === 'BMC') {
      marks.push(isLayer && isOff(names[1] ?? ''));
      if (!isLayer) [step, names] = ['\n/Span BMC', []];
    }
    if (word === 'EMC') marks.pop();
    if (word === 'q') content.unrestored++;
    if (word === 'Q' && content.unrestored-- === 0)
      [content.unsaved, content.unrestored] = [content.unsaved + 1, 0];
    const isHidden = DRAWING.has(word) && marks.includes(true);
    content.hadHiddenLayer ||= isHidden;
    if (isHidden || word === 'DP' || word === 'MP') [step, names] = [' ', []];
    kept.push(step);
    for (const name of names) content.names.add(name);
    [operands, names, from] = ['', [], token.lastIndex];
  }
  return { ...content, text: kept.join('') };
}
