import type { Activity } from './activity.js';
import { extendMethod } from './extend.js';
import { bindingIn, forEachAttribute, partWith, type Event } from './parts.js';
import type { MappedColumn, MappedEmbedded, MappedEntity } from './shapes.js';

// TypeORM sends no `afterLoad` for a mapped join or with listeners off, so loading is followed on
// the metadata of our own entities.

export const markLoaded: (event: Event) => void = forEachAttribute((binding, instance) =>
  binding.markLoaded(instance),
);

/** An instance that is made to take a row starts with no default, and so does what it embeds. */
const emptyNewInstances = (
  maker: MappedEntity | MappedEmbedded,
  activity: Activity,
  isForRow: (options: { readonly fromDeserializer?: boolean } | undefined) => unknown,
): void =>
  extendMethod(
    maker,
    'create',
    (create) =>
      function (queryRunner, options) {
        const entity = create.call(this, queryRunner, options);
        if (!activity.isMerging && isForRow(options as never))
          markLoaded({ entity, metadata: maker });
        return entity;
      },
  );

/** What is loaded into the column of an attribute is no change, and what is left out is unknown. */
export const followLoading = (
  entity: MappedEntity,
  column: MappedColumn,
  activity: Activity,
): void => {
  emptyNewInstances(entity, activity, (options) => options?.fromDeserializer);
  // An embedded object is only ever made to be loaded or merged into.
  for (const embedded of column.embeddedMetadata?.embeddedMetadataTree ?? [])
    emptyNewInstances(embedded, activity, () => true);
  extendMethod(
    column,
    'setEntityValue',
    (setEntityValue) =>
      function (target, value) {
        const result = setEntityValue.call(this, target, value);
        const part = partWith(column, target);
        if (part && !activity.isMerging) bindingIn(part, column)?.markLoaded(part);
        return result;
      },
    'followLoading',
  );
};
