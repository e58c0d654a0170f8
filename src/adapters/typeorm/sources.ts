import type { DataSource, EntityMetadata } from 'typeorm';
// Not by name, since TypeORM 0.2, its browser shim and a mock each lack some of these.
import * as typeorm from 'typeorm';
import { onDataSource, type EntityClass } from '../../model/typeorm/announce.js';
import { WATCH_DECORATIONS } from '../../model/typeorm/embedding.js';
import { extendMethod, isFirstTime } from '../../model/typeorm/extend.js';
import { adoptColumns } from './adopt-columns.js';
import { decorations, hasModelPart, hasOurColumn } from './decorations.js';
import { adoptModels } from './model-columns.js';

/** Prepares our columns and models in a source that has its metadata. Others are left as they are. */
export const adopt = (source: DataSource): void => {
  if (!isFirstTime(source.entityMetadatas, 'adopt')) return;
  adoptModels(source);
  adoptColumns(source);
};

/**
 * For the copy of TypeORM that we import. When entities come from a glob, `initialize` is under way
 * before we are loaded, but it has yet to create one instance of each, to validate it.
 */
const watchMetadata = (): void => {
  const prototype = (typeorm as Partial<typeof typeorm>).EntityMetadata?.prototype;
  if (!prototype) return;
  // `create` runs for every row of every entity, so the source that was seen last costs one comparison.
  let adopted: unknown;
  extendMethod(
    prototype,
    'create',
    (create) =>
      function (queryRunner, options) {
        const source = sourceOf(this);
        if (source.entityMetadatas !== adopted) adopt(source);
        adopted = source.entityMetadatas;
        return create.call(this, queryRunner, options);
      },
  );
};

// TypeORM 1 renamed it.
const sourceOf = (metadata: EntityMetadata): DataSource =>
  (metadata as Partial<EntityMetadata>).dataSource ??
  (Reflect.get(metadata, 'connection') as DataSource);

/** For any other copy. All copies share what decorators record, and look up their entities in it. */
const watchDecorations = (): void => {
  const recorded = decorations();
  if (!recorded) return;
  const isOurs = (target: unknown): boolean => hasOurColumn(target) || hasModelPart(target);
  extendMethod(
    recorded,
    'filterTables',
    (filterTables) =>
      function (targets) {
        const tables = filterTables.call(this, targets) as { target: EntityClass }[];
        const entity = tables.find(({ target }) => isOurs(target))?.target;
        if (entity && isFirstTime(entity, WATCH_DECORATIONS))
          onDataSource(entity, (source) => adopt(source as DataSource));
        return tables;
      },
    WATCH_DECORATIONS,
  );
};

/** From now on, each data source that has our columns or models is adopted when it is initialized. */
export const guardDataSources = (): void => {
  watchMetadata();
  watchDecorations();
};
