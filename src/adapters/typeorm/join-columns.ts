import { show } from '../../core/wording.js';
import { encodeItem, misuse } from '../column-spec.js';
import { isAmbiguous, storesValues } from './encoding.js';
import { convertedSpecOf, isConverted, markOf, type ColumnMetadata } from './spec.js';

/** The nearest column with a transformer that this one refers to. A key can be a relation itself. */
const keyOf = (
  { referencedColumn }: ColumnMetadata,
  seen: unknown[] = [],
): ColumnMetadata | undefined => {
  if (!referencedColumn || seen.includes(referencedColumn)) return undefined;
  return referencedColumn.transformer
    ? referencedColumn
    : keyOf(referencedColumn, [...seen, referencedColumn]);
};

/** TypeORM copies a key's value into the column that refers to it, but not the key's transformer. */
export const convertJoinColumn = (column: ColumnMetadata): void => {
  const key = keyOf(column);
  const spec = convertedSpecOf(key);
  if (!key?.transformer || !spec || isConverted(column) || storesValues(spec)) return;
  if (column.isVirtual) {
    column.transformer = key.transformer;
    return;
  }
  // The user declared this column. Its property holds stored forms, and the relation brings values.
  if (column.transformer && !markOf(column.transformer)) return;
  const { codec } = spec;
  if (isAmbiguous(codec)) {
    misuse(codec, {
      problem: `The join column ${show(column.propertyName)} of ${column.entityMetadata.name} does not convert values, so its relation would link the wrong row.`,
      expected: `a column that converts as ${show(key.propertyName)} of ${key.entityMetadata.name} does`,
      resolution: 'Declare it with enumColumn and the same store, or remove the property.',
      input: column.propertyName,
    });
  }
  column.transformer ??= {
    to: (content: unknown) =>
      codec.table.ordinalOf(content) === undefined ? content : encodeItem(spec, content),
    from: (raw: unknown) => raw,
  };
};
