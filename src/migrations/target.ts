import { checkChoice } from '../core/arguments.js';
import { checkOptions, type OptionRule } from '../core/check-options.js';
import { fail } from '../core/error.js';
import { show } from '../core/wording.js';
import type { Dialect, SqlDialect } from '../dialects/dialect.js';
import { DIALECT_NAMES, DIALECTS } from '../dialects/dialects.js';
import type { EnumSnapshot } from '../snapshots/snapshot-format.js';
import { checkPlaces, placeRules } from '../storage/check-places.js';
import type { Places } from '../storage/places.js';

/** Where an enum is stored. For MySQL, write `SqlTarget<'mysql'>`. */
export interface SqlTarget<Chosen extends Dialect = 'postgres' | 'sqlite'> extends Places {
  readonly dialect: Chosen;
}

/** Refuses a schema, a native type or an ENUM column in a database that has none. */
const checkSupport = (dialect: SqlDialect, { type, schema, columns = [] }: Places): void => {
  const name = type ?? schema ?? columns.find((column) => column.schema !== undefined)?.schema;
  if (name !== undefined && !dialect.hasSchemas) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `${show(name)} is given as a ${type === undefined ? 'schema' : 'native type'}, which ${dialect.title} does not have.`,
      expected: 'only tables and columns',
      resolution: 'Leave it out, or choose the dialect postgres.',
      input: name,
    });
  }
  const enumColumn = columns.find(({ sqlType }) => sqlType === 'enum');
  if (enumColumn && !dialect.hasEnumColumns && type === undefined) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `The column ${show(enumColumn.column)} is declared with the SQL type enum, which only MySQL has.`,
      expected: `a type that ${dialect.name} has`,
      resolution:
        'Choose the dialect mysql or another SQL type. Give a native PostgreSQL type as type, or --type.',
      input: enumColumn.sqlType,
    });
  }
};

export const checkTarget = (
  target: SqlTarget<Dialect>,
  snapshot: EnumSnapshot,
  moreRules: Record<string, OptionRule> = {},
): void => {
  checkOptions(target, { dialect: 'any', ...placeRules, ...moreRules });
  checkChoice(target.dialect, 'dialect', DIALECT_NAMES);
  const dialect = DIALECTS[target.dialect];
  checkPlaces(target, {
    isFlags: snapshot.kind === 'flags',
    // A migration takes any constraint but a name or `false` for the default name.
    columnRules: { constraint: 'any', definitions: 'any' },
    foldName: dialect.foldName,
  });
  checkSupport(dialect, target);
  if (target.type === undefined && !target.columns?.length) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: 'Nothing says where the enum is stored.',
      expected: 'a native type, or at least one column',
      resolution: 'Pass columns: [{ table, column }], or the name of a PostgreSQL enum as type.',
    });
  }
};
