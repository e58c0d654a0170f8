import type { Table } from '../../core/table.js';
import { codecInternalsOf, type Codec } from '../../storage/codec.js';
import type { Storable } from '../../storage/types.js';
import type { CodecUse } from './codec-use.js';
import type { Discovery } from './discover.js';
import { storablesIn, tableOf, type ObjectReference } from './walk.js';

/** One enum, with every reference to it or to a codec of it, and every place that stores it. */
export type FoundEnum = {
  readonly table: Table;
  readonly source: Storable;
  /** The `name` option of its codecs, or else its own. */
  readonly declaredName: string | undefined;
  readonly references: ObjectReference<Storable>[];
  readonly uses: CodecUse[];
};

/**
 * Groups what was found by enum. A codec with a name of its own counts as another enum. `codecNames`
 * gives such a name to codecs that have none, and whose enum has none either.
 */
export const groupByEnum = (
  { references, uses }: Discovery,
  codecNames: ReadonlyMap<Codec, string>,
): FoundEnum[] => {
  // `derive` and `withMethods` share the list of values with the enum that they were given.
  const byValues = new Map<unknown, Map<string | undefined, FoundEnum>>();
  const groupOf = (source: Storable, codec: Codec | undefined): FoundEnum => {
    const table = tableOf(source);
    const codecName = codec && (codec.name ?? (table.name ? undefined : codecNames.get(codec)));
    const declaredName = codecName ?? table.name;
    const byName = byValues.get(table.values) ?? new Map<string | undefined, FoundEnum>();
    const found = byName.get(declaredName) ?? {
      table,
      source,
      declaredName,
      references: [],
      uses: [],
    };
    byValues.set(table.values, byName.set(declaredName, found));
    return found;
  };
  for (const reference of storablesIn(references)) {
    const codec = codecInternalsOf(reference.value);
    groupOf((codec?.source ?? reference.value) as Storable, codec).references.push(reference);
  }
  for (const use of uses) groupOf(use.codec.source as Storable, use.codec).uses.push(use);
  return [...byValues.values()].flatMap((byName) => [...byName.values()]);
};

/** An enum that is neither stored nor reachable from an export is private to its module. */
export const isTracked = ({ references, uses }: FoundEnum): boolean =>
  uses.length > 0 || references.some(({ isExported }) => isExported);
