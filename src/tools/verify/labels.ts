import type { Catalog } from '../../dialects/catalog.js';
import type { EnumSnapshot } from '../../snapshots/snapshot-format.js';
import { APPLY_MIGRATIONS, listedForms, type Difference } from './difference.js';
import { asInCatalog } from './hidden-characters.js';
import { formsOf } from './stored-forms.js';

export const compareLabels = (
  catalog: Catalog,
  snapshot: EnumSnapshot,
  found: readonly string[],
): Difference[] => {
  const labels = found.map((label) => asInCatalog(catalog, label));
  const wanted = formsOf(snapshot).map((form) => asInCatalog(catalog, `${form}`));
  const lacking = wanted.filter((label) => !labels.includes(label));
  const extra = labels.filter((label) => !wanted.includes(label));
  const faults = [
    ...(lacking.length > 0 ? [`lack ${listedForms(lacking)}`] : []),
    ...(extra.length > 0 ? [`include ${listedForms(extra)}, which the enum does not have`] : []),
  ];
  if (faults.length === 0 && JSON.stringify(labels) !== JSON.stringify(wanted))
    faults.push(`sort in another order than the members: ${listedForms(labels)}`);
  return faults.length > 0
    ? [
        {
          type: 'labels',
          description: `Its labels ${faults.join(', and ')}.`,
          advice: APPLY_MIGRATIONS,
          surplus: extra,
        },
      ]
    : [];
};
