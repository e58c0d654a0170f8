import { createRequire } from 'node:module';
import { isText } from '../../core/guards.js';
import { hidden } from '../../core/internals.js';
import { bindingsOf } from '../../model/with-enums.js';
import { Misuse } from '../shared/misuse.js';
import { entitiesIn, isInstance, type Entity, type EntityColumn } from './typeorm-entities.js';
import { ormColumn, type Declared, type Use } from './use.js';
import type { Sighting } from './walk.js';

type NamingStrategy = {
  tableName(className: string, given: string | undefined): string;
  columnName(property: string, given: string | undefined, prefixes: readonly string[]): string;
};

type SourceOptions = {
  readonly type?: string;
  readonly entities?: object;
  readonly entityPrefix?: string;
  readonly schema?: string;
  readonly namingStrategy?: NamingStrategy;
};

/** The options of a `DataSource`, and the module that has them. */
type Source = SourceOptions & { readonly module?: string };

const DIALECTS: readonly (readonly [RegExp, string])[] = [
  [/postgres/, 'postgres'],
  [/mysql|mariadb/, 'mysql'],
  [/sqlite|sqljs|expo|capacitor/, 'sqlite'],
];

const dialectOf = (type: unknown): string | undefined =>
  DIALECTS.find(([pattern]) => isText(type) && pattern.test(type))?.[1];

const DOUBT =
  'A naming strategy, entityPrefix or schema could change that. Lock the module that creates the DataSource too.';

/** Options that wait for a framework to make the `DataSource` count as well. */
const sourcesIn = (sightings: readonly Sighting[]): Source[] =>
  sightings.flatMap(({ value, module }) => {
    if (isInstance(value, 'DataSource'))
      return { ...(value as { options: SourceOptions }).options, module };
    const isOptions =
      dialectOf(Object.getOwnPropertyDescriptor(value, 'type')?.value) &&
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
const sourcesOf = ({ sighting }: Entity, sources: readonly Source[]): Source[] => {
  const listOf = ({ entities }: Source): unknown[] => Object.values(entities ?? {});
  const listing = sources.filter((source) => listOf(source).includes(sighting.value));
  const open = sources.filter((source) => !listOf(source).length || listOf(source).some(isText));
  return [listing, open].find(({ length }) => length > 0) ?? [{}];
};

const SQL_TYPES: readonly (readonly [RegExp, Declared['sqlType']])[] = [
  [/^(smallint|int2)$/, 'smallint'],
  [/^(integer|int4?|Number)$/, 'integer'],
  [/^(bigint|int8)$/, 'bigint'],
];

/** An `enumColumn`, or a plain column that a model attribute keeps its stored form in. */
const declaredOf = ({ options, owner, property }: EntityColumn): Declared | undefined => {
  const spec = hidden(options, '~column') as Declared | undefined;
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

const useOf = (entity: Entity, column: EntityColumn, spec: Declared, source: Source): Use => {
  const naming = source.namingStrategy ?? defaultStrategy();
  const dialect = dialectOf(source.type);
  const schema =
    (dialect ?? 'postgres') === 'postgres' ? (entity.schema ?? source.schema) : undefined;
  return {
    codec: spec.codec,
    modules: [entity.sighting.module, ...(source.module === undefined ? [] : [source.module])],
    property: column.property,
    dialect,
    doubt: source.module === undefined ? DOUBT : undefined,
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

export const typeormUses = (sightings: readonly Sighting[]): Use[] => {
  const entities = entitiesIn(sightings);
  const sources = entities.length > 0 ? sourcesIn(sightings) : [];
  return entities.flatMap((entity) =>
    entity.columns.flatMap((column) => {
      const spec = declaredOf(column);
      if (!spec) return [];
      return sourcesOf(entity, sources).map((source) => useOf(entity, column, spec, source));
    }),
  );
};
