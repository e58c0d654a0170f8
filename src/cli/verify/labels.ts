import type { EnumSnapshot } from '../../migrations/snapshot-format.js';
import type { Dialect } from '../../migrations/sql/text.js';
import { APPLY, asInCatalog, formsOf, shown, type Difference } from './subject.js';

export const compareLabels = (
  dialect: Dialect,
  snapshot: EnumSnapshot,
  found: readonly string[],
): Difference[] => {
  const labels = found.map((label) => asInCatalog(dialect, label));
  const wanted = formsOf(snapshot).map((form) => asInCatalog(dialect, `${form}`));
  const lacking = wanted.filter((label) => !labels.includes(label));
  const extra = labels.filter((label) => !wanted.includes(label));
  const faults = [
    ...(lacking.length > 0 ? [`lack ${shown(lacking)}`] : []),
    ...(extra.length > 0 ? [`include ${shown(extra)}, which the enum does not have`] : []),
  ];
  if (faults.length === 0 && JSON.stringify(labels) !== JSON.stringify(wanted))
    faults.push(`sort in another order than the members: ${shown(labels)}`);
  return faults.length > 0
    ? [{ type: 'labels', description: `Its labels ${faults.join(', and ')}.`, advice: APPLY }]
    : [];
};
