import { checkArray } from '../core/arguments.js';
import { checkOptions } from '../core/check-options.js';

export type NullOptions = {
  /** Also match NULL, which SQL's own negation leaves out. */
  readonly includeNull?: boolean;
};

/** A filter's values without `null`, and whether rows that are NULL match it. */
export const splitNull = (
  values: unknown,
  negated: boolean,
  options: NullOptions = {},
): [values: unknown[], matchesNull: boolean] => {
  checkArray(values, 'list of values');
  checkOptions(options, { includeNull: 'boolean' });
  const listed = Array.from(values as unknown[]);
  // In SQL, `IN (NULL)` matches no NULL and `NOT IN (NULL)` matches no row at all.
  const hasNull = listed.includes(null);
  const includeNull = options.includeNull ?? false;
  return [
    listed.filter((value) => value !== null),
    negated ? includeNull && !hasNull : includeNull || hasNull,
  ];
};
