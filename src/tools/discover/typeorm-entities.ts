import type { ObjectReference } from './walk.js';

// The command has no TypeORM of its own, so it reads what decorators and `EntitySchema` record.

export type TypeormColumnOptions = {
  readonly name?: string;
  readonly type?: unknown;
  readonly nullable?: boolean;
  readonly array?: boolean;
  readonly default?: unknown;
  readonly enumName?: string;
  readonly transformer?: unknown;
};

export type TypeormColumn = {
  readonly property: string;
  readonly options: TypeormColumnOptions;
  /** The class that has the property: the entity, or an embedded one. */
  readonly owner: unknown;
  readonly prefixes: readonly string[];
  /** A column of a child in single-table inheritance is always nullable. */
  readonly isOptional?: boolean;
};

export type TypeormEntity = {
  readonly reference: ObjectReference;
  readonly className: string;
  readonly tableName: string | undefined;
  readonly schema: string | undefined;
  readonly columns: readonly TypeormColumn[];
};

type EntityClass = { readonly name: string; readonly prototype: object };
type EmbeddedPrefix = string | boolean | undefined;
type PropertyArgs = { readonly target: EntityClass; readonly propertyName: string };
type TableArgs = { target: EntityClass; type: string; name?: string; schema?: string };
type MetadataArgsStorage = {
  readonly tables: readonly TableArgs[];
  readonly columns: readonly (PropertyArgs & { options: TypeormColumnOptions; mode: string })[];
  readonly embeddeds: readonly (PropertyArgs & {
    prefix: EmbeddedPrefix;
    type: () => EntityClass;
  })[];
};
type EntitySchemaOptions = {
  readonly name: string;
  readonly target?: EntityClass;
  readonly tableName?: string;
  readonly schema?: string;
  readonly type?: string;
  readonly columns: Readonly<Record<string, TypeormColumnOptions & { virtualProperty?: boolean }>>;
  readonly embeddeds?: Record<
    string,
    { schema: { options: EntitySchemaOptions }; prefix?: EmbeddedPrefix }
  >;
};

export const isInstance = (value: object, kind: string): boolean =>
  Object.getOwnPropertyDescriptor(value, '@instanceof')?.value === Symbol.for(kind);

const prefixesOf = (property: string, prefix: EmbeddedPrefix = true): string[] =>
  prefix === true ? [property] : prefix ? [prefix] : [];

/** The class, then its ancestors. */
export const lineageOf = (target: unknown): unknown[] =>
  typeof target === 'function' ? [target, ...lineageOf(Object.getPrototypeOf(target))] : [];

/** As in TypeORM, the record that was made first wins, which is that of the furthest ancestor. */
const inherited = <Item extends PropertyArgs>(
  items: readonly Item[],
  target: EntityClass,
): Item[] => {
  const lineage = lineageOf(target);
  const own = items.filter((item) => lineage.includes(item.target));
  return own.filter(
    (item) => own.find(({ propertyName }) => propertyName === item.propertyName) === item,
  );
};

const decoratedColumns = (
  metadata: MetadataArgsStorage,
  owner: EntityClass,
  prefixes: string[],
): TypeormColumn[] => [
  ...inherited(metadata.columns, owner)
    .filter(({ mode }) => mode !== 'virtual-property')
    .map(({ propertyName, options }) => ({ property: propertyName, options, owner, prefixes })),
  ...inherited(metadata.embeddeds, owner).flatMap(({ propertyName, prefix, type }) =>
    decoratedColumns(metadata, type(), [...prefixes, ...prefixesOf(propertyName, prefix)]),
  ),
];

const schemaColumns = (schema: EntitySchemaOptions, prefixes: string[]): TypeormColumn[] => [
  ...Object.entries(schema.columns)
    .filter(([, { virtualProperty }]) => !virtualProperty)
    .map(([property, options]) => ({ property, options, owner: schema.target, prefixes })),
  ...Object.entries(schema.embeddeds ?? {}).flatMap(([property, { schema: part, prefix }]) =>
    schemaColumns(part.options, [...prefixes, ...prefixesOf(property, prefix)]),
  ),
];

type EntityDefinition = TableArgs & { reference: ObjectReference; columns: TypeormColumn[] };

const definitionsOf = (references: readonly ObjectReference[]): EntityDefinition[] => {
  const metadata = Reflect.get(globalThis, 'typeormMetadataArgsStorage') as
    MetadataArgsStorage | undefined;
  const tables = new Map<unknown, TableArgs>(metadata?.tables.map((each) => [each.target, each]));
  const optionsOf = ({ value }: ObjectReference): EntitySchemaOptions | undefined =>
    isInstance(value, 'EntitySchema')
      ? (value as { options: EntitySchemaOptions }).options
      : undefined;
  const embedded = new Set(
    references
      .flatMap((each) => Object.values(optionsOf(each)?.embeddeds ?? {}))
      .map(({ schema }) => schema.options),
  );
  return references.flatMap((reference) => {
    const table = tables.get(reference.value);
    if (metadata && table)
      return { ...table, reference, columns: decoratedColumns(metadata, table.target, []) };
    const options = optionsOf(reference);
    if (!options || (embedded.has(options) && options.tableName === undefined)) return [];
    const { target = { name: options.name }, type = 'regular', tableName: name, schema } = options;
    const columns = schemaColumns(options, []);
    return { target, type, name, schema, reference, columns } as EntityDefinition;
  });
};

/** The entities that have a table. A child in single-table inheritance has that of its parent. */
export const entitiesIn = (references: readonly ObjectReference[]): TypeormEntity[] => {
  const definitions = definitionsOf(references).filter(({ type }) => type !== 'view');
  return definitions.map((own) => {
    const lineage = own.type === 'entity-child' ? lineageOf(own.target) : [];
    const parents = lineage.flatMap((each) => definitions.filter(({ target }) => target === each));
    const root = parents.find(({ type }) => type !== 'entity-child') ?? own;
    const isOfRoot = (column: TypeormColumn): boolean =>
      root.columns.some(({ options }) => options === column.options);
    return {
      reference: own.reference,
      className: root.target.name,
      tableName: root.name,
      schema: own.schema ?? root.schema,
      columns: own.columns.map((column) => ({ ...column, isOptional: !isOfRoot(column) })),
    };
  });
};
