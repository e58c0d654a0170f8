import { bindingsOfInstance, type Instance } from '../state.js';
import type { Activity } from './activity.js';
import { extendMethod } from './extend.js';
import { bindingIn, partWith } from './parts.js';
import type { MappedColumn, MappedEmbedded, MappedEntity } from './shapes.js';

// TypeORM sends no `afterLoad` for a mapped join or with listeners off, so loading is followed on
// the metadata of our own entities.

/** An instance that is made to take a row starts with no default. */
const emptyNewInstances = (maker: MappedEntity | MappedEmbedded, activity: Activity): void =>
  extendMethod(
    maker,
    'create',
    (create) =>
      function (queryRunner, options) {
        const instance = create.call(this, queryRunner, options) as Instance;
        // An embedded object is only ever made to be loaded or merged into.
        const isToBeFilled =
          'type' in maker || (options as { fromDeserializer?: boolean })?.fromDeserializer;
        if (isToBeFilled && !activity.isMerging)
          for (const binding of bindingsOfInstance(instance)) binding.markLoaded(instance);
        return instance;
      },
  );

/** What is loaded into the column of an attribute is no change, and what is left out is unknown. */
export const followLoading = (
  entity: MappedEntity,
  column: MappedColumn,
  activity: Activity,
): void => {
  emptyNewInstances(column.embeddedMetadata ?? entity, activity);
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
