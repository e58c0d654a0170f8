import type { Sighting } from './walk.js';

// The command has no TypeORM of its own, so it reads what decorators and `EntitySchema` record.

export type ColumnOptions = {
  readonly name?: string;
  readonly type?: unknown;
  readonly nullable?: boolean;
  readonly array?: boolean;
  readonly default?: unknown;
  readonly enumName?: string;
  readonly transformer?: unknown;
};

export type EntityColumn = {
  readonly property: string;
  readonly options: ColumnOptions;
  /** The class that has the property: the entity, or an embedded one. */
  readonly owner: unknown;
  readonly prefixes: readonly string[];
  /** A column of a child in single-table inheritance is always nullable. */
  readonly isOptional?: boolean;
};

export type Entity = {
  readonly sighting: Sighting;
  readonly className: string;
  readonly tableName: string | undefined;
  readonly schema: string | undefined;
  readonly columns: readonly EntityColumn[];
};

type Class = { readonly name: string; readonly prototype: object };
type Prefix = string | boolean | undefined;
type Recorded = { readonly target: Class; readonly propertyName: string };
type TableRecord = { target: Class; type: string; name?: string; schema?: string };
type Records = {
  readonly tables: readonly TableRecord[];
  readonly columns: readonly (Recorded & { options: ColumnOptions; mode: string })[];
  readonly embeddeds: readonly (Recorded & { prefix: Prefix; type: () => Class })[];
};
type SchemaOptions = {
  readonly name: string;
  readonly target?: Class;
  readonly tableName?: string;
  readonly schema?: string;
  readonly type?: string;
  readonly columns: Readonly<Record<string, ColumnOptions & { virtualProperty?: boolean }>>;
  readonly embeddeds?: Record<string, { schema: { options: SchemaOptions }; prefix?: Prefix }>;
};

export const isInstance = (value: object, kind: string): boolean =>
  Object.getOwnPropertyDescriptor(value, '@instanceof')?.value === Symbol.for(kind);

const prefixesOf = (property: string, prefix: Prefix = true): string[] =>
  prefix === true ? [property] : prefix ? [prefix] : [];

/** The class, then its ancestors. */
export const lineageOf = (target: unknown): unknown[] =>
  typeof target === 'function' ? [target, ...lineageOf(Object.getPrototypeOf(target))] : [];

/** As in TypeORM, the record that was made first wins, which is that of the furthest ancestor. */
const inherited = <Item extends Recorded>(items: readonly Item[], target: Class): Item[] => {
  const lineage = lineageOf(target);
  const own = items.filter((item) => lineage.includes(item.target));
  return own.filter(
    (item) => own.find(({ propertyName }) => propertyName === item.propertyName) === item,
  );
};

const decoratedColumns = (records: Records, owner: Class, prefixes: string[]): EntityColumn[] => [
  ...inherited(records.columns, owner)
    .filter(({ mode }) => mode !== 'virtual-property')
    .map(({ propertyName, options }) => ({ property: propertyName, options, owner, prefixes })),
  ...inherited(records.embeddeds, owner).flatMap(({ propertyName, prefix, type }) =>
    decoratedColumns(records, type(), [...prefixes, ...prefixesOf(propertyName, prefix)]),
  ),
];

const schemaColumns = (schema: SchemaOptions, prefixes: string[]): EntityColumn[] => [
  ...Object.entries(schema.columns)
    .filter(([, { virtualProperty }]) => !virtualProperty)
    .map(([property, options]) => ({ property, options, owner: schema.target, prefixes })),
  ...Object.entries(schema.embeddeds ?? {}).flatMap(([property, { schema: part, prefix }]) =>
    schemaColumns(part.options, [...prefixes, ...prefixesOf(property, prefix)]),
  ),
];

type Declaration = TableRecord & { sighting: Sighting; columns: EntityColumn[] };

const declarationsOf = (sightings: readonly Sighting[]): Declaration[] => {
  const records = Reflect.get(globalThis, 'typeormMetadataArgsStorage') as Records | undefined;
  const tables = new Map<unknown, TableRecord>(records?.tables.map((each) => [each.target, each]));
  const optionsOf = ({ value }: Sighting): SchemaOptions | undefined =>
    isInstance(value, 'EntitySchema') ? (value as { options: SchemaOptions }).options : undefined;
  const embedded = new Set(
    sightings
      .flatMap((each) => Object.values(optionsOf(each)?.embeddeds ?? {}))
      .map(({ schema }) => schema.options),
  );
  return sightings.flatMap((sighting) => {
    const table = tables.get(sighting.value);
    if (records && table)
      return { ...table, sighting, columns: decoratedColumns(records, table.target, []) };
    const options = optionsOf(sighting);
    if (!options || (embedded.has(options) && options.tableName === undefined)) return [];
    const { target = { name: options.name }, type = 'regular', tableName: name, schema } = options;
    const columns = schemaColumns(options, []);
    return { target, type, name, schema, sighting, columns } as Declaration;
  });
};

/** The entities that have a table. A child in single-table inheritance has that of its parent. */
export const entitiesIn = (sightings: readonly Sighting[]): Entity[] => {
  const declarations = declarationsOf(sightings).filter(({ type }) => type !== 'view');
  return declarations.map((own) => {
    const lineage = own.type === 'entity-child' ? lineageOf(own.target) : [];
    const parents = lineage.flatMap((each) => declarations.filter(({ target }) => target === each));
    const root = parents.find(({ type }) => type !== 'entity-child') ?? own;
    const isOfRoot = (column: EntityColumn): boolean =>
      root.columns.some(({ options }) => options === column.options);
    return {
      sighting: own.sighting,
      className: root.target.name,
      tableName: root.name,
      schema: own.schema ?? root.schema,
      columns: own.columns.map((column) => ({ ...column, isOptional: !isOfRoot(column) })),
    };
  });
};
