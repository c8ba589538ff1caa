/* eslint-disable @typescript-eslint/no-explicit-any */

/** The rules of Vided 0.1.16 that a project's two JSON files break. */
export function videdFaults({ project, redactions }: { project: any; redactions: any }): string[] {
  const faults: string[] = [];
  const demand = (holds: boolean, rule: string) => holds || faults.push(rule);
  demand(project.schema_version === 1 && redactions.schema_version === 1, 'schema_version is 1');
  demand(project.render.video_codec === 'libx264' && Number.isFinite(project.render.crf), 'x264 can run');
  demand(/^-?[\d.]+s(,-?[\d.]+s)?$/.test(project.trim.margin), 'margin is one length or two');

  let at = 0;
  for (const segment of project.trim_timeline?.segments ?? []) {
    const length = (segment.source_end - segment.source_start) / segment.speed;
    demand(length > 0 && Math.abs(segment.output_start - at) <= 1e-5, 'each segment continues the last');
    at = segment.output_end;
    demand(Math.abs(at - segment.output_start - length) <= 1e-5, 'output lengths follow from the source');
  }

  const { width, height, duration } = redactions.video;
  for (const { id, rect, style, ...times } of redactions.redactions) {
    const start =
      times.effective_start_seconds ??
      (times.selected_start_seconds ?? times.start) - times.buffer_pre_seconds;
    const end =
      times.effective_end_seconds ?? (times.selected_end_seconds ?? times.end) + times.buffer_post_seconds;
    demand(Math.max(0, start) < Math.min(duration, end), `${id} starts before it ends`);
    const { x, y, w, h } = rect;
    demand([x, y, w, h].every(Number.isInteger), `${id} is in whole pixels`);
    demand(
      x >= 0 && y >= 0 && w > 0 && h > 0 && x + w <= width && y + h <= height,
      `${id} is in the picture`,
    );
    demand(
      style.type === 'blur' ? style.luma_radius >= 1 : /^#[0-9a-f]{6}$/.test(style.color),
      `${id} has a style`,
    );
  }
  return faults;
}
