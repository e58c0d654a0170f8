import type { SqlDialect } from '../../dialects/dialect.js';
import type { EnumSnapshot } from '../../snapshots/snapshot-format.js';
import { APPLY, asInCatalog, formsOf, shown, type Difference, type Subject } from './subject.js';

/** Says so if the catalog hid a part of what was compared. */
export const emojiNotes = ({ dialect, snapshot, live }: Subject): string[] => {
  const hidden = formsOf(snapshot).filter((form) => asInCatalog(dialect, `${form}`) !== `${form}`);
  return hidden.length > 0 && (live.labels || live.defaultSql?.includes('?'))
    ? [
        `MySQL shows each emoji in a label or a default as "?", so those of ${shown(hidden)} were verified only in the rows.`,
      ]
    : [];
};

export const compareLabels = (
  dialect: SqlDialect,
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
