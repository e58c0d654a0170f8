import { createRequire } from 'node:module';
import { isText } from '../../core/guards.js';
import { hidden } from '../../core/internals.js';
import type { Dialect } from '../../dialects/dialect.js';
import { bindingsOf } from '../../model/state.js';
import { Misuse } from '../shared/misuse.js';
import { ormColumn, type StorageSpec, type CodecUse } from './codec-use.js';
import {
  entitiesIn,
  isInstance,
  type TypeormEntity,
  type TypeormColumn,
} from './typeorm-entities.js';
import type { ObjectReference } from './walk.js';

type NamingStrategy = {
  tableName(className: string, given: string | undefined): string;
  columnName(property: string, given: string | undefined, prefixes: readonly string[]): string;
};

type DataSourceOptions = {
  readonly type?: string;
  readonly entities?: object;
  readonly entityPrefix?: string;
  readonly schema?: string;
  readonly namingStrategy?: NamingStrategy;
};

/** The options of a `DataSource`, and the module that has them. */
type FoundDataSource = DataSourceOptions & { readonly module?: string };

/** A family of TypeORM's drivers. Those of MySQL and SQLite ignore the `schema` option. */
type TypeormDriver = {
  readonly type: RegExp;
  readonly dialect: Dialect;
  readonly usesSchema: boolean;
};

const DRIVERS: readonly TypeormDriver[] = [
  { type: /postgres/, dialect: 'postgres', usesSchema: true },
  { type: /mysql|mariadb/, dialect: 'mysql', usesSchema: false },
  { type: /sqlite|sqljs|expo|capacitor/, dialect: 'sqlite', usesSchema: false },
];

const driverOf = (type: unknown): TypeormDriver | undefined =>
  DRIVERS.find((driver) => isText(type) && driver.type.test(type));

const NAMING_CAVEAT =
  'A naming strategy, entityPrefix or schema could change that. Lock the module that creates the DataSource too.';

/** Options that wait for a framework to make the `DataSource` count as well. */
const sourcesIn = (references: readonly ObjectReference[]): FoundDataSource[] =>
  references.flatMap(({ value, module }) => {
    if (isInstance(value, 'DataSource'))
      return { ...(value as { options: DataSourceOptions }).options, module };
    const isOptions =
      driverOf(Object.getOwnPropertyDescriptor(value, 'type')?.value) &&
      ['entities', 'namingStrategy', 'entityPrefix'].some((name) => Object.hasOwn(value, name));
    return isOptions ? { ...value, module } : [];
  });

/** Taken from the TypeORM that the project has loaded, since its rules differ between versions. */
const defaultStrategy = (): NamingStrategy => {
  const { cache } = createRequire(import.meta.url);
  const file = Object.keys(cache).find((path) => /[\\/]DefaultNamingStrategy\.js$/.test(path));
  if (file === undefined) {
    throw new Misuse(
      'The modules hold TypeORM entities, but their naming strategy was not found.',
      'Lock the source modules, not a bundle that contains TypeORM.',
    );
  }
  const exports = cache[file]?.exports as { DefaultNamingStrategy: new () => NamingStrategy };
  return new exports.DefaultNamingStrategy();
};

/** The sources that list the entity, or else those that may find it by a pattern or a framework. */
const sourcesOf = (
  { reference }: TypeormEntity,
  sources: readonly FoundDataSource[],
): FoundDataSource[] => {
  const listOf = ({ entities }: FoundDataSource): unknown[] => Object.values(entities ?? {});
  const listing = sources.filter((source) => listOf(source).includes(reference.value));
  const open = sources.filter((source) => !listOf(source).length || listOf(source).some(isText));
  return [listing, open].find(({ length }) => length > 0) ?? [{}];
};

const SQL_TYPES: readonly (readonly [RegExp, StorageSpec['sqlType']])[] = [
  [/^(smallint|int2)$/, 'smallint'],
  [/^(integer|int4?|Number)$/, 'integer'],
  [/^(bigint|int8)$/, 'bigint'],
];

/** An `enumColumn`, or a plain column that a model attribute keeps its stored form in. */
const specOf = ({ options, owner, property }: TypeormColumn): StorageSpec | undefined => {
  const spec = hidden(options, '~column') as StorageSpec | undefined;
  const binding = bindingsOf(owner).find(({ column }) => column === property);
  if (spec || !binding || options.transformer || options.type === 'enum') return spec;
  const type = isText(options.type) ? options.type : (options.type as { name?: string }).name;
  if (binding.options.many && !options.array) return undefined;
  return {
    codec: binding.codec,
    isArray: options.array ?? false,
    sqlType: SQL_TYPES.find(([pattern]) => pattern.test(`${type}`))?.[1],
    nativeType: undefined,
    defaultValue: binding.codec.read(options.default),
  };
};

const useOf = (
  entity: TypeormEntity,
  column: TypeormColumn,
  spec: StorageSpec,
  source: FoundDataSource,
): CodecUse => {
  const naming = source.namingStrategy ?? defaultStrategy();
  // Without a DataSource, an entity that names a schema is taken at its word.
  const { dialect, usesSchema = true } = driverOf(source.type) ?? {};
  const schema = usesSchema ? (entity.schema ?? source.schema) : undefined;
  return {
    codec: spec.codec,
    modules: [entity.reference.module, ...(source.module === undefined ? [] : [source.module])],
    property: column.property,
    dialect,
    caveat: source.module === undefined ? NAMING_CAVEAT : undefined,
    column: ormColumn(spec, {
      schema,
      typeSchema: schema,
      table: (source.entityPrefix ?? '') + naming.tableName(entity.className, entity.tableName),
      column: naming.columnName(column.property, column.options.name, column.prefixes),
      notNull: !column.options.nullable && !column.isOptional,
      constraint: false,
    }),
  };
};

export const typeormUses = (references: readonly ObjectReference[]): CodecUse[] => {
  const entities = entitiesIn(references);
  const sources = entities.length > 0 ? sourcesIn(references) : [];
  return entities.flatMap((entity) =>
    entity.columns.flatMap((column) => {
      const spec = specOf(column);
      if (!spec) return [];
      return sourcesOf(entity, sources).map((source) => useOf(entity, column, spec, source));
    }),
  );
};
