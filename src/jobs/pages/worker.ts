/** A worker serves one screenshot or PDF. */
import { transfer } from 'comlink';
import { pagedFormatOf } from '../../documents/formats.ts';
import type { Screenshot } from '../../documents/image/screenshot.ts';
import type { Pdf } from '../../documents/pdf/pdf.ts';
import type { Pages, Redacted } from '../../documents/pages.ts';
import { PageReader } from '../../documents/reader.ts';
import type { Found } from '../../edit/findings.ts';
import { LIMITS } from '../../edit/limits.ts';
import { PAGE_RATE, type PageBox } from '../../edit/pages.ts';
import type { Matrix } from '../../geometry/matrix.ts';
import type { Rect } from '../../geometry/rect.ts';
import type { Description, Paged, Recording } from '../../media/description.ts';
import { fingerprintOf } from '../../media/hash.ts';
import { EMPTY, Refusal } from '../../media/probe/refusals.ts';
import { formatBytes } from '../../project/room.ts';
import { BUILT_IN, isWantedKind, type Wanted } from '../../secrets/kinds/own-words.ts';
import type { Contents } from '../../secrets/read/page-lines.ts';
import type { Report } from '../bridge.ts';
import { Readers } from '../scan/readers.ts';
import { lexiconFor } from '../scan/secrets-in.ts';
import { throttled } from '../throttle.ts';
import { search, secrecyTest, type Hidden } from './secrets.ts';

export type Source = Pick<Recording, 'file' | 'name' | 'password'>;

/** Nothing is decoded beside the readers here, so a second one pays after this many line heights of text. */
const STILL_READER = 300;

let opened: Promise<Pages> | undefined;

async function load({ file, name, password }: Source): Promise<Pages> {
  try {
    const format = await pagedFormatOf(file);
    if (!format) throw new Refusal(file.size === 0 ? EMPTY : 'is not a PDF, or a PNG, JPEG or WebP picture.');
    if (file.size > LIMITS.documentBytes)
      throw new Refusal(`has ${formatBytes(file.size)}. The limit is ${formatBytes(LIMITS.documentBytes)}.`);
    if (format === 'pdf') return await (await import('../../documents/pdf/pdf.ts')).Pdf.open(file, password);
    return await (await import('../../documents/image/screenshot.ts')).Screenshot.open(file, format);
  } catch (cause) {
    throw cause instanceof Refusal ? new Error(`“${name}” ${cause.message}`, { cause }) : cause;
  }
}

function open(source: Source): Promise<Pages> {
  return (opened ??= load(source));
}

export async function describe(source: Source): Promise<Description> {
  const [{ sizes }, format, fingerprint] = await Promise.all([
    open(source),
    pagedFormatOf(source.file),
    fingerprintOf(source.file),
  ]);
  const paged = { format, pages: sizes } as Paged;
  return {
    ...{
      container: paged.format.toUpperCase(),
      bytes: source.file.size,
      fingerprint,
      prober: 'browser',
      origin: 0,
    },
    ...{ rate: PAGE_RATE, ticks: sizes.length, picture: sizes[0] ? { ...sizes[0], bleed: 0 } : null },
    ...{ paged, video: null, audio: [], notices: [] },
  };
}

export async function draw(
  source: Source,
  page: number,
  area: Rect,
  scale: number,
  boxes: PageBox[],
): Promise<ImageBitmap> {
  const bitmap = (await open(source)).draw(page, area, scale, boxes).transferToImageBitmap();
  return transfer(bitmap, [bitmap]);
}

export async function toFile(source: Source, pages: number[]): Promise<Map<number, Matrix>> {
  const document = await open(source);
  return new Map([...new Set(pages)].map((page) => [page, document.toFile(page)]));
}

export async function scan(
  source: Source,
  wanted: Wanted,
  toPage: Report,
): Promise<{ contents: Contents; found: Found[] }> {
  const [document, lexicon] = await Promise.all([open(source), lexiconFor(BUILT_IN)]);
  const report = throttled(toPage);
  const faces = isWantedKind('face', wanted);
  let readers: Readers | undefined;
  let page = 0;
  const tell = (share = 0): void => report('Looking for secrets', (page + share) / document.sizes.length);
  const reader = new PageReader(lexicon, faces, async (lines) => {
    const own = (readers ??= new Readers(STILL_READER));
    const before = own.given;
    for (const [line, image] of lines) own.read(line, image, 0);
    await own.catchUp(true, () => tell((own.done - before) / (own.given - before)));
  });
  const contents: Contents = { lines: [], pictures: [], faces };
  for (; page < document.sizes.length; page++) {
    const { lines, pictures } = await document.read(page, reader);
    for (const line of lines) contents.lines.push(line);
    contents.pictures.push(...pictures);
    tell(1);
  }
  readers?.close();
  return { contents, found: await search(contents, wanted) };
}

export interface Order extends Hidden {
  boxes: PageBox[];
  format: Paged['format'];
  wanted: Wanted;
}

export async function redact(source: Source, order: Order, toPage: Report): Promise<Redacted> {
  const { boxes, format, telling: values } = order;
  const own = await pagedFormatOf(source.file);
  if ((own === 'pdf') !== (format === 'pdf'))
    throw new Error(`“${source.name}” cannot become a ${format.toUpperCase()} file.`);
  if (format !== 'pdf') return ((await open(source)) as Screenshot).redacted(boxes, format);
  const [{ file: original }, { redactPdf }, isSecret] = await Promise.all([
    open(source) as Promise<Pdf>,
    import('../../documents/pdf/redact.ts'),
    secrecyTest(order, order.wanted),
  ]);
  const report = throttled(toPage);
  const bytes = new Uint8Array(await source.file.arrayBuffer());
  const onShare = (share: number): void => report('Removing what is hidden', share);
  return redactPdf(original, { bytes, password: source.password }, { boxes, values, isSecret, onShare });
}
