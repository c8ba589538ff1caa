import { openRecogniser } from '../../media/measure/recognise.ts';
import { readLine, type LineImage, type LineReading } from '../../secrets/read/line-image.ts';

/** Reads lines in the order in which they are handed in, so that what it recalls of earlier words is always the same. */
export function lineReader(): { read(image: LineImage): Promise<LineReading> } {
  const recogniser = openRecogniser();
  let last: Promise<unknown> = recogniser.catch(() => undefined);
  return {
    read(image) {
      const reading = last.then(async () => readLine(await recogniser, image));
      last = reading.catch(() => undefined);
      return reading;
    },
  };
}
