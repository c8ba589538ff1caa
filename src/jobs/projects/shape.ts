/**
 * A recording whose frames change shape has two layouts. Vided, and projects without `keepsShape`, stretch every frame
 * to the first one's size. Boxes that were placed on that picture cover their content only there.
 */
import type { Edit } from '../../edit/edit.ts';
import type { Recording } from '../../media/description.ts';

const STRETCHED =
  'This recording changes shape, and the project’s boxes were placed on a picture that is stretched to one size, so it ' +
  'stays that way. A new project would keep the true shape.';

/** The recording in the layout that a project's boxes were placed on. */
export function laidOutFor(recording: Recording, edit: Edit, boxes = edit.redactions.length): Recording {
  const { description } = recording;
  const { picture } = description;
  if (!description.video?.canvas || !picture || edit.keepsShape || boxes + edit.findings.length === 0)
    return recording;
  const { canvas, ...video } = description.video;
  const shares = [video.stored.width / canvas.width, video.stored.height / canvas.height];
  const [across = 1, down = 1] = video.rotation % 180 === 0 ? shares : shares.reverse();
  const first = {
    ...picture,
    width: Math.round(picture.width * across),
    height: Math.round(picture.height * down),
  };
  return {
    ...recording,
    description: { ...description, video, picture: first, notices: [...description.notices, STRETCHED] },
  };
}

/** Records that the edit's boxes are placed on frames of their true shape, where that matters. */
export function withLayout(edit: Edit, { description }: Recording): Edit {
  return description.video?.canvas && !edit.keepsShape ? { ...edit, keepsShape: true } : edit;
}
