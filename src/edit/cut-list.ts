import { evenSize } from '../geometry/picture.ts';
import type { Plan } from './plan.ts';
import { framesPerSecond } from '../geometry/time.ts';

export const CUT_LIST_NOTICE =
  'A cut list carries no masks, mutes or bleeps. It points at the original recording, in which nothing is hidden.';

/** Line breaks would start a new EDL statement, and XML has no way to write control characters. */
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
}

/** A CMX 3600 edit decision list, in non-drop-frame timecode. */
export function toEdl(plan: Plan, fileName: string): string {
  const base = Math.round(framesPerSecond(plan.rate));
  const timecode = (frame: number): string =>
    [frame / base / 3600, (frame / base / 60) % 60, (frame / base) % 60, frame % base]
      .map((field) => String(Math.floor(field)).padStart(2, '0'))
      .join(':');
  const name = oneLine(fileName);
  const lines = [`TITLE: ${name.slice(0, 70)}`, 'FCM: NON-DROP FRAME', ''];
  for (const [index, { firstTick, ticks, firstFrame, frames, speed, muted }] of plan.segments.entries()) {
    const channels = !plan.picture ? 'AA' : muted ? 'V' : 'AA/V';
    const times = [firstTick, firstTick + ticks, firstFrame, firstFrame + frames].map(timecode).join(' ');
    lines.push(`${String(index + 1).padStart(3, '0')}  AX       ${channels.padEnd(5)} C        ${times}`);
    if (speed !== 1) {
      const playRate = ((base * ticks) / frames).toFixed(1).padStart(5, '0');
      lines.push(`M2   AX       ${playRate}                ${timecode(firstTick)}`);
    }
    // Some readers refuse a comment that belongs to no event.
    lines.push(`* FROM CLIP NAME: ${name}`, ...(index === 0 ? [`* ${CUT_LIST_NOTICE}`] : []), '');
  }
  return lines.join('\r\n');
}

/** FCPXML 1.9. `url` leads from the file to the recording, which by default lies beside it. */
export function toFcpxml(
  plan: Plan,
  fileName: string,
  url = `./${encodeURIComponent(oneLine(fileName))}`,
): string {
  const { num, den } = plan.rate;
  const time = (frames: number): string => `${frames * den}/${num}s`;
  const escape = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const name = escape(oneLine(fileName));
  const { width, height } = evenSize(plan.picture ?? { width: 1920, height: 1080 });
  const clips = plan.segments.flatMap(({ firstTick, ticks, firstFrame, frames, speed, muted }) => {
    const clip = `<asset-clip ref="r2" name="${name}" offset="${time(firstFrame)}" duration="${time(frames)}"`;
    if (speed === 1 && !muted) return [`${clip} start="${time(firstTick)}"/>`];
    // A retimed clip's start is on its own, retimed clock.
    return [
      `${clip} start="0s">`,
      '  <timeMap>',
      `    <timept time="0s" value="${time(firstTick)}" interp="linear"/>`,
      `    <timept time="${time(frames)}" value="${time(firstTick + ticks)}" interp="linear"/>`,
      '  </timeMap>',
      ...(muted ? ['  <adjust-volume amount="-96dB"/>'] : []),
      '</asset-clip>',
    ];
  });
  return `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE fcpxml>
<!-- ${CUT_LIST_NOTICE} -->
<fcpxml version="1.9">
  <resources>
    <format id="r1" frameDuration="${time(1)}" width="${width}" height="${height}"/>
    <asset id="r2" name="${name}" start="0s" duration="${time(plan.ticks)}" format="r1" hasVideo="${plan.picture ? 1 : 0}" hasAudio="1">
      <media-rep kind="original-media" src="${escape(url)}"/>
    </asset>
  </resources>
  <library>
    <event name="Hushcut">
      <project name="${name}">
        <sequence format="r1" duration="${time(plan.frames)}" tcStart="0s" tcFormat="NDF">
          <spine>
${clips.map((line) => `            ${line}`).join('\n')}
          </spine>
        </sequence>
      </project>
    </event>
  </library>
</fcpxml>
`;
}
