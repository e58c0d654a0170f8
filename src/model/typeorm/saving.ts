import type { Activity } from './activity.js';
import { extendMethod } from './extend.js';
import { bindingIn, holdsDefault, partWith } from './parts.js';
import type { MappedColumn } from './shapes.js';

const takeStored = (column: MappedColumn, entity: unknown, row: unknown): void => {
  const part = partWith(column, entity);
  const stored = partWith(column, row)?.[column.propertyName];
  if (part) bindingIn(part, column)?.dropDefault(part, stored);
};

/**
 * Keeps a default from being merged or saved over a stored value. `save` asks a column for the
 * entity's value and, if the row exists, at once for the row's, with a second argument. That is the
 * only sign of an existing row that also comes with listeners off.
 */
export const yieldToStored = (column: MappedColumn, activity: Activity): void =>
  extendMethod(
    column,
    'getEntityValue',
    (getEntityValue) =>
      function (entity, transform) {
        const { lastRead } = activity;
        activity.lastRead = undefined;
        if (transform !== undefined && lastRead?.column === column) {
          // The entity's own value, so that `save` finds no change.
          const unchanged = getEntityValue.call(this, lastRead.entity, transform);
          takeStored(column, lastRead.entity, entity);
          return unchanged;
        }
        if (transform === undefined && holdsDefault(column, entity)) {
          if (activity.isMerging) return undefined;
          // A key says which row is meant, and so equals what is stored.
          if (!column.isPrimary) activity.lastRead = { column, entity };
        }
        return getEntityValue.call(this, entity, transform);
      },
    'yieldToStored',
  );
