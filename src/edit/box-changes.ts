import type { Edit } from './edit.ts';
import { withoutFollowers } from './followers.ts';
import { groupOf, type Redaction } from './redaction.ts';

const SHARED = ['style', 'label', 'type', 'reason', 'printsLabel'];
const PLACING = ['path', 'start', 'end', 'bufferBefore', 'bufferAfter'];

/**
 * Its look changes for all of a box's group. A drawn box that gets another place or time has other content, so it loses
 * its followers. A found one is pinned, so that a scan under way leaves it as it is.
 */
export function withBoxChanged(edit: Edit, box: Redaction, fields: Partial<Omit<Redaction, 'id'>>): Edit {
  const shared = Object.fromEntries(Object.entries(fields).filter(([name]) => SHARED.includes(name)));
  const isPlaced = PLACING.some((name) => name in fields);
  const own = { ...fields, ...(isPlaced && box.finding && { pinned: true }) };
  const isShared = Object.keys(shared).length > 0;
  const base = isPlaced ? withoutFollowers(edit, box) : edit;
  const redactions = base.redactions.map((each) => {
    if (each.id === box.id) return { ...each, ...own };
    return isShared && groupOf(each) === groupOf(box) ? { ...each, ...shared } : each;
  });
  return { ...base, redactions };
}
