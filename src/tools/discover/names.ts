import { parse } from 'node:path';
import type { Table } from '../../core/table.js';
import { codecInternalsOf } from '../../storage/codec.js';
import type { Storable } from '../../storage/types.js';
import { compareText } from '../lock/entry.js';
import { columnPlace } from '../lock/places.js';
import type { Use } from './use.js';
import type { Sighting } from './walk.js';

/** One enum, with every way to it or to a codec of it, and every place that stores it. */
export type Subject = {
  readonly table: Table;
  readonly source: Storable;
  /** The `name` option of its codecs, or else its own. */
  readonly declaredName: string | undefined;
  readonly sightings: Sighting<Storable>[];
  readonly uses: Use[];
};

/** A name that an enum could have in the lock file, and the module that gives it. */
export type Candidate = { readonly name: string; readonly module: string };

export const isDirectExport = ({ isExported, path }: Sighting): boolean =>
  isExported && path.length === 1;

/** A direct export is the best name, and the enum's own is better than that of a codec. */
const rankOf = (sighting: Sighting): number =>
  (isDirectExport(sighting) ? 0 : sighting.path.length * 4 + (sighting.isExported ? 0 : 1000)) +
  (codecInternalsOf(sighting.value) ? 2 : 0) +
  (sighting.path[0] === 'default' ? 1 : 0);

const nameOf = ({ path: [first, ...rest], module }: Sighting): string =>
  [first === 'default' || first === '' ? parse(module).name : first, ...rest].join('.');

/** Best first. An enum that is written inside a column has only the column to be named after. */
export const candidatesOf = ({ declaredName, sightings, uses }: Subject): Candidate[] => {
  const ranked = sightings.toSorted(
    (left, right) => rankOf(left) - rankOf(right) || compareText(nameOf(left), nameOf(right)),
  );
  const candidates = [
    ...ranked.map((sighting) => ({ name: nameOf(sighting), module: sighting.module })),
    ...uses.map(({ column, type, field, modules }) => ({
      name: column ? columnPlace(column).title : ((field?.name ?? type?.type) as string),
      module: modules[0] as string,
    })),
  ];
  return candidates.map(({ name, module }) => ({ name: declaredName ?? name, module }));
};

/** For an enum that is not exported under its name, when another has that name. */
export const qualified = ({ name, module }: Candidate): Candidate => ({
  name: `${module}:${name}`,
  module,
});
