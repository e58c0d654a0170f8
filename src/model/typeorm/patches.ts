import { fail } from '../../core/error.js';
import { activityOf, type Activity } from './activity.js';
import { extendMethod } from './extend.js';
import type { MappedEntity, Source } from './shapes.js';
import {
  assignedOf,
  checkUpdate,
  checkNarrows,
  spareDefaults,
  type WriteBuilder,
} from './unassigned.js';

// These methods take an instance without asking its columns or any subscriber, so they are wrapped on
// their prototypes. Each wrapper acts on instances of models alone.

/** Like `extendMethod`, but a version without the method cannot be made safe. */
const patch: typeof extendMethod = (instance, name, wrap) => {
  let owner: object | null = instance;
  while (owner && !Object.hasOwn(owner, name))
    owner = Object.getPrototypeOf(owner) as object | null;
  if (owner) return extendMethod(owner as never, name, wrap);
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `This version of TypeORM has no ${name}, so a model's default could overwrite a stored value.`,
    expected: 'TypeORM 0.3 or 1',
    resolution: "Move each attribute's default to its column, and upgrade enumerant.",
  });
};

/** Has the source's copy of TypeORM say when it merges, and returns what it says that in. */
export const followMerging = ({ manager }: Source): Activity => {
  const merger = Object(Reflect.get(manager, 'plainObjectToEntityTransformer')) as object;
  patch(merger, 'groupAndTransform', (groupAndTransform) => {
    const activity = activityOf(merger);
    return function (...input) {
      const { isMerging } = activity;
      activity.isMerging = true;
      try {
        return groupAndTransform.apply(this, input);
      } finally {
        activity.isMerging = isMerging;
      }
    };
  });
  return activityOf(merger);
};

export const patchBuilders = (source: Source, activity: Activity): void => {
  const select = source.createQueryBuilder();
  patch(
    select,
    'buildWhere',
    (buildWhere) =>
      function (filter, ...rest) {
        return buildWhere.call(this, assignedOf(filter), ...rest);
      },
  );
  patch(
    select,
    'createPropertyPath',
    (createPropertyPath) =>
      function (metadata, filter, prefix) {
        // A filter is read with a second argument too, and must not be taken for a row.
        activity.lastRead = undefined;
        const paths = createPropertyPath.call(
          this,
          metadata,
          assignedOf(filter),
          prefix,
        ) as string[];
        if (!prefix) checkNarrows({ entity: filter, metadata: metadata as MappedEntity }, paths);
        return paths;
      },
  );
  patch(
    source.createQueryBuilder().update() as WriteBuilder,
    'createUpdateExpression',
    (createUpdateExpression) =>
      function () {
        checkUpdate(this);
        return createUpdateExpression.call(this);
      },
  );
  patch(
    source.createQueryBuilder().insert() as WriteBuilder,
    'createInsertExpression',
    (createInsertExpression) =>
      function () {
        spareDefaults(this, activity);
        return createInsertExpression.call(this);
      },
  );
};
