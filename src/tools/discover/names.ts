import { parse } from 'node:path';
import { codecInternalsOf } from '../../storage/codec.js';
import { compareText } from '../shared/compare-text.js';
import type { FoundEnum } from './enums.js';
import { columnPlace } from './places.js';
import { isDirectExport, type ObjectReference } from './walk.js';

/** A name that an enum could go by, and the module that gives it. */
export type NameCandidate = { readonly name: string; readonly module: string };

/**
 * The lower the better: a direct export, then a short path from an export, then a short path from a
 * variable. Among equals the enum comes before its codec, and a named export before the default one.
 */
const rankOf = (reference: ObjectReference): number =>
  (isDirectExport(reference) ? 0 : reference.path.length * 4 + (reference.isExported ? 0 : 1000)) +
  (codecInternalsOf(reference.value) ? 2 : 0) +
  (reference.path[0] === 'default' ? 1 : 0);

const nameOf = ({ path: [first, ...rest], module }: ObjectReference): string =>
  [first === 'default' || first === '' ? parse(module).name : first, ...rest].join('.');

/** Best first. An enum that is written inside a column has only the column to be named after. */
export const candidatesOf = ({ declaredName, references, uses }: FoundEnum): NameCandidate[] => {
  const ranked = references.toSorted(
    (left, right) => rankOf(left) - rankOf(right) || compareText(nameOf(left), nameOf(right)),
  );
  const candidates = [
    ...ranked.map((reference) => ({ name: nameOf(reference), module: reference.module })),
    ...uses.map(({ column, type, field, modules }) => ({
      name: column ? columnPlace(column).title : ((field?.name ?? type?.type) as string),
      module: modules[0] as string,
    })),
  ];
  return candidates.map(({ name, module }) => ({ name: declaredName ?? name, module }));
};
