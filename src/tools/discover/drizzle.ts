import type { ColumnSpec } from '../../adapters/column-spec.js';
import { hidden } from '../../core/internals.js';
import type { SqlDialect } from '../../dialects/dialect.js';
import { ormColumn, type CodecUse } from './codec-use.js';
import type { ObjectReference } from './walk.js';

// The command has no Drizzle of its own, so it reads tables through their registered symbols.

type DrizzleColumn = {
  readonly name: string;
  readonly keyAsName?: boolean;
  readonly notNull: boolean;
  readonly config?: { readonly customTypeParams?: unknown };
};
type DrizzleCheck = { readonly name: string; readonly value?: unknown } | null;

const internalOf = (table: object, name: string): unknown =>
  Reflect.get(table, Symbol.for(`drizzle:${name}`));

export const isDrizzleTable = (value: object): boolean =>
  Object.hasOwn(value, Symbol.for('drizzle:IsDrizzleTable'));

const specOf = (column: DrizzleColumn): ColumnSpec<SqlDialect> | undefined =>
  hidden(column.config?.customTypeParams, '~column') as ColumnSpec<SqlDialect> | undefined;

/** The name of each `enumCheck`, by the name of its column. */
const checksOf = (table: object): Map<string, string> => {
  const configure = internalOf(table, 'ExtraConfigBuilder') as
    ((own: unknown) => object) | undefined;
  const builders = Object.values(configure?.(internalOf(table, 'ExtraConfigColumns')) ?? {}).flat();
  return new Map(
    (builders as DrizzleCheck[]).flatMap((builder) => {
      const column = hidden(builder?.value, '~check') as DrizzleColumn | undefined;
      return builder && column ? [[column.name, builder.name] as const] : [];
    }),
  );
};

/** `convert` names a column after its key. It comes from a database object that has a `casing`. */
type DrizzleCasing = { readonly convert: (key: string) => string };

const isCasing = ({ value }: ObjectReference): boolean =>
  internalOf(Reflect.getPrototypeOf(value)?.constructor ?? {}, 'entityKind') === 'CasingCache';

/** Before Drizzle 1, the `casing` of the database renames a column that has no name of its own. */
const namingOf = (
  key: string,
  column: DrizzleColumn,
  casings: readonly ObjectReference[],
): { name: string; modules: string[]; caveat?: string } => {
  if (!column.keyAsName || column.name !== key || /^[a-z\d]+$/.test(key))
    return { name: column.name, modules: [] };
  const names = new Set(casings.map(({ value }) => (value as DrizzleCasing).convert(key)));
  const [name = key] = names;
  const modules = casings.map(({ module }) => module);
  if (names.size === 1) return { name, modules };
  const caveat = `Drizzle's casing option could change that. Give the column a name, or lock the one module that calls drizzle().`;
  return { name, modules, caveat };
};

export const drizzleUses = (references: readonly ObjectReference[]): CodecUse[] => {
  const casings = references.filter(isCasing);
  const tables = references.filter(
    ({ value }) => isDrizzleTable(value) && !internalOf(value, 'IsAlias'),
  );
  return tables.flatMap(({ value: table, module }) => {
    const columns = Object.entries(internalOf(table, 'Columns') as Record<string, DrizzleColumn>);
    if (!columns.some(([, column]) => specOf(column))) return [];
    const checks = checksOf(table);
    return columns.flatMap(([property, column]) => {
      const spec = specOf(column);
      if (!spec) return [];
      const { name, modules, caveat } = namingOf(property, column, casings);
      const declared = ormColumn(spec, {
        schema: internalOf(table, 'Schema') as string | undefined,
        typeSchema: undefined,
        table: internalOf(table, 'Name') as string,
        column: name,
        notNull: column.notNull,
        constraint: checks.get(column.name) ?? false,
      });
      const { codec, dialect } = spec;
      return {
        codec,
        modules: [module, ...modules],
        column: declared,
        property,
        dialect: dialect?.name,
        caveat,
      };
    });
  });
};
