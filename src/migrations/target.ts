import { checkChoice, checkOptions, type OptionRule } from '../core/arguments.js';
import type { Dialect } from '../dialects/dialect.js';
import { DIALECT_NAMES, DIALECTS } from '../dialects/dialects.js';
import type { EnumSnapshot } from '../snapshots/snapshot-format.js';
import type { Places } from '../storage/places.js';
import { checkPlaces } from './check-places.js';

/** Where an enum is stored. For MySQL, write `SqlTarget<'mysql'>`. */
export interface SqlTarget<Chosen extends Dialect = 'postgres' | 'sqlite'> extends Places {
  readonly dialect: Chosen;
}

export const checkTarget = (
  target: SqlTarget<Dialect>,
  snapshot: EnumSnapshot,
  moreRules: Record<string, OptionRule> = {},
): void => {
  checkOptions(target, {
    dialect: 'any',
    type: 'string',
    schema: 'string',
    columns: 'any',
    ...moreRules,
  });
  checkChoice(target.dialect, 'dialect', DIALECT_NAMES);
  checkPlaces(DIALECTS[target.dialect], target, snapshot);
};
