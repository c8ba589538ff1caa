/** From a transcript to where each QR code and each face shows. */
import { areaOf } from '../../geometry/rect.ts';
import { coversOf, isLive } from '../faces/face-track.ts';
import { appearancesOf } from './appearance.ts';
import { regionOfBox } from './locate-boxes.ts';
import { locateAll, type Located } from './locate.ts';
import type { Region } from './placements.ts';
import type { Picture, Transcript } from './transcript.ts';

function regionsOf({ pictures, boxes }: Transcript, kind: Picture['kind'], name: string): Region[] {
  return pictures
    .filter((picture) => picture.kind === kind && picture.name === name)
    .map((picture) => regionOfBox(picture, boxes[picture.box] ?? []));
}

export function locateQrCodes(transcript: Transcript, guessing: boolean): Located[] {
  const names = new Set(transcript.pictures.flatMap(({ kind, name }) => (kind === 'qr' ? [name] : [])));
  const items = [...names].map((name) => regionsOf(transcript, 'qr', name));
  return locateAll(items, transcript, guessing).filter((located) => located !== null);
}

/** A photo is followed by its template alone. A live face is covered wherever that or the detector places it. */
export function locateFaces(transcript: Transcript, guessing: boolean): Located[] {
  const items = transcript.faces.map(({ name }) => regionsOf(transcript, 'face', name));
  const [guessed, placed] = [guessing, false].map((each) => locateAll(items, transcript, each));
  return transcript.faces.flatMap((face, index): Located[] => {
    const photo = guessed?.[index];
    if (photo && !isLive(face)) return [photo];
    const matched = placed?.[index]?.appearances.flat().map((cover) => ({ ...cover, owner: face })) ?? [];
    const covers = [...coversOf(face, transcript), ...matched].filter(({ unsure }) => guessing || !unsure);
    const [clearest] = covers.filter(({ unsure }) => !unsure).sort((a, b) => areaOf(b.rect) - areaOf(a.rect));
    return clearest
      ? [{ appearances: appearancesOf(covers, () => 1), clearest, sourceOf: () => undefined }]
      : [];
  });
}
