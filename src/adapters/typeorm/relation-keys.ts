import type {
  DataSource,
  EntityMetadata,
  QueryRunner,
  RelationQueryBuilder,
  SelectQueryBuilder,
} from 'typeorm';
import { extendMethod } from '../../model/typeorm/extend.js';
import { storesValues } from './encoding.js';
import { convertedSpecOf, encodeFor, isConverted, type ColumnMetadata } from './spec.js';

// In two places TypeORM writes keys into SQL without their transformers: when it loads a relation
// with `relationLoadStrategy: 'query'`, and when a relation query builder unlinks rows. The objects
// that do so are made for each query, so only their prototypes can be extended.

type Relation = EntityMetadata['relations'][number];

const referencedBy = (columns: ColumnMetadata[]): ColumnMetadata[] =>
  columns.map(({ referencedColumn }) => referencedColumn as ColumnMetadata);

/** The key columns of the entity that has the relation, and of the entity that it leads to. */
const keysOf = (relation: Relation): [own: ColumnMetadata[], related: ColumnMetadata[]] => {
  const owner = relation.isOwning ? relation : relation.inverseRelation;
  if (!owner) return [[], []];
  const junction = owner.junctionEntityMetadata;
  const [from, to] = junction
    ? [referencedBy(junction.ownerColumns), referencedBy(junction.inverseColumns)]
    : [owner.entityMetadata.primaryColumns, referencedBy(owner.joinColumns)];
  return relation.isOwning ? [from, to] : [to, from];
};

const hasEncodedKey = (relation: Relation): boolean =>
  keysOf(relation)
    .flat()
    .map(convertedSpecOf)
    .some((spec) => spec && !storesValues(spec));

/** Takes entities or bare ids, and returns their keys in stored forms. */
const storedKeys = (columns: ColumnMetadata[], given: unknown): unknown[] =>
  [given].flat().map((entity) => {
    const [first] = columns as [ColumnMetadata];
    if (typeof entity !== 'object' || entity === null)
      return isConverted(first) ? encodeFor(first, entity) : entity;
    const key = {};
    for (const column of columns)
      column.setEntityValue(key, column.getEntityValue(entity, isConverted(column)));
    return key;
  });

/** Whether the related row's key is nothing but the link, so that TypeORM needs no query for it. */
const sharesKey = ({ isOwning, isManyToMany, inverseRelation }: Relation): boolean => {
  if (isOwning || isManyToMany || !inverseRelation) return false;
  const { entityMetadata, joinColumns } = inverseRelation;
  return (
    entityMetadata.primaryColumns.length === joinColumns.length &&
    joinColumns.every(({ isPrimary }) => isPrimary)
  );
};

type IdLoader = { readonly connection: DataSource };

/**
 * TypeORM 0.3 leaves the loaded keys raw, under names that it may have hashed. So it gets a loader
 * whose query is kept, and the query says which name it gave to each of the `selected` columns.
 */
const loadDecoded = async (
  loader: IdLoader,
  load: (loader: IdLoader) => unknown,
  selected: ColumnMetadata[],
): Promise<unknown> => {
  let query: SelectQueryBuilder<object> | undefined;
  const createQueryBuilder = (runner?: QueryRunner): unknown =>
    (query = loader.connection.createQueryBuilder(runner));
  const connection = Object.assign(Object.create(loader.connection), { createQueryBuilder });
  const rows = await load(Object.assign(Object.create(loader), { connection }));
  selected.forEach((column, index) => {
    if (!isConverted(column)) return;
    const name = query?.expressionMap.selects[index]?.aliasName as string;
    for (const row of rows as Record<string, unknown>[])
      row[name] = loader.connection.driver.prepareHydratedValue(row[name], column);
  });
  return rows;
};

const encodeLoadedIds = ({ relationIdLoader }: DataSource): void =>
  extendMethod(
    Object.getPrototypeOf(relationIdLoader) as IdLoader,
    'load',
    (load) =>
      function (given, entities, ...rest) {
        const relation = given as Relation;
        if (!hasEncodedKey(relation) || sharesKey(relation))
          return load.call(this, relation, entities, ...rest);
        const [own, related] = keysOf(relation);
        // Without the related entities, it always asks the database.
        const loadWith = (loader: IdLoader): unknown =>
          load.call(loader, relation, storedKeys(own, entities));
        if ('executeAndHydrateRaw' in this) return loadWith(this);
        const isOwnFirst = relation.isOwning || relation.isManyToMany;
        return loadDecoded(
          this,
          loadWith,
          isOwnFirst ? [...own, ...related] : [...related, ...own],
        );
      },
  );

type Builder = RelationQueryBuilder<object>;

/** A builder for the same relation, whose `of` holds stored forms. */
const withStoredKeys = (builder: Builder): Builder => {
  const { relationMetadata, of } = builder.expressionMap;
  const [own] = keysOf(relationMetadata);
  return builder.clone().of(storedKeys(own, of));
};

const isEncoded = ({ expressionMap }: Builder): boolean =>
  expressionMap.of !== undefined && hasEncodedKey(expressionMap.relationMetadata);

const encodeUnlinked = (prototype: Builder): void => {
  extendMethod(
    prototype,
    'remove',
    (remove) =>
      async function (value) {
        if (!isEncoded(this)) return remove.call(this, value);
        const [, related] = keysOf(this.expressionMap.relationMetadata);
        return remove.call(withStoredKeys(this), storedKeys(related, value));
      },
  );
  extendMethod(
    prototype,
    'set',
    (set) =>
      async function (value) {
        const unlinks = value === null && this.expressionMap.relationMetadata.isOneToOneNotOwner;
        return set.call(unlinks && isEncoded(this) ? withStoredKeys(this) : this, value);
      },
  );
};

/** Does nothing unless a relation of this source has a key that is not stored as its value. */
export const encodeRelationKeys = (source: DataSource): void => {
  const relation = source.entityMetadatas.flatMap(({ relations }) => relations).find(hasEncodedKey);
  if (!relation) return;
  encodeLoadedIds(source);
  encodeUnlinked(
    Object.getPrototypeOf(source.createQueryBuilder().relation(relation.propertyPath)),
  );
};
