import type { ColumnSpec } from '../../adapters/column-spec.js';
import { hidden } from '../../core/internals.js';
import type { SqlDialect } from '../../dialects/dialect.js';
import { ormColumn, type Use } from './use.js';
import type { Sighting } from './walk.js';

// The command has no Drizzle of its own, so it reads tables through their registered symbols.

type Column = {
  readonly name: string;
  readonly keyAsName?: boolean;
  readonly notNull: boolean;
  readonly config?: { readonly customTypeParams?: unknown };
};
type CheckBuilder = { readonly name: string; readonly value?: unknown } | null;

const part = (table: object, name: string): unknown =>
  Reflect.get(table, Symbol.for(`drizzle:${name}`));

export const isDrizzleTable = (value: object): boolean =>
  Object.hasOwn(value, Symbol.for('drizzle:IsDrizzleTable'));

const specOf = (column: Column): (ColumnSpec & { dialect?: SqlDialect }) | undefined =>
  hidden(column.config?.customTypeParams, '~column') as ColumnSpec | undefined;

/** The name of each `enumCheck`, by the name of its column. */
const checksOf = (table: object): Map<string, string> => {
  const configure = part(table, 'ExtraConfigBuilder') as ((own: unknown) => object) | undefined;
  const builders = Object.values(configure?.(part(table, 'ExtraConfigColumns')) ?? {}).flat();
  return new Map(
    (builders as CheckBuilder[]).flatMap((builder) => {
      const column = hidden(builder?.value, '~check') as Column | undefined;
      return builder && column ? [[column.name, builder.name] as const] : [];
    }),
  );
};

/** `convert` names a column after its key. It comes from a database object that has a `casing`. */
type Casing = { readonly convert: (key: string) => string };

const isCasing = ({ value }: Sighting): boolean =>
  part(Reflect.getPrototypeOf(value)?.constructor ?? {}, 'entityKind') === 'CasingCache';

/** Before Drizzle 1, the `casing` of the database renames a column that has no name of its own. */
const namingOf = (
  key: string,
  column: Column,
  casings: readonly Sighting[],
): { name: string; modules: string[]; doubt?: string } => {
  if (!column.keyAsName || column.name !== key || /^[a-z\d]+$/.test(key))
    return { name: column.name, modules: [] };
  const names = new Set(casings.map(({ value }) => (value as Casing).convert(key)));
  const [name = key] = names;
  const modules = casings.map(({ module }) => module);
  if (names.size === 1) return { name, modules };
  const doubt = `Drizzle's casing option could change that. Give the column a name, or lock the one module that calls drizzle().`;
  return { name, modules, doubt };
};

export const drizzleUses = (sightings: readonly Sighting[]): Use[] => {
  const casings = sightings.filter(isCasing);
  const tables = sightings.filter(({ value }) => isDrizzleTable(value) && !part(value, 'IsAlias'));
  return tables.flatMap(({ value: table, module }) => {
    const columns = Object.entries(part(table, 'Columns') as Record<string, Column>);
    if (!columns.some(([, column]) => specOf(column))) return [];
    const checks = checksOf(table);
    return columns.flatMap(([property, column]) => {
      const spec = specOf(column);
      if (!spec) return [];
      const { name, modules, doubt } = namingOf(property, column, casings);
      const locked = ormColumn(spec, {
        schema: part(table, 'Schema') as string | undefined,
        typeSchema: undefined,
        table: part(table, 'Name') as string,
        column: name,
        notNull: column.notNull,
        constraint: checks.get(column.name) ?? false,
      });
      const { codec, dialect } = spec;
      return {
        codec,
        modules: [module, ...modules],
        column: locked,
        property,
        dialect: dialect?.name,
        doubt,
      };
    });
  });
};
