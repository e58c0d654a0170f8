import type { DataSource, EntitySubscriberInterface } from 'typeorm';
import { attempt } from '../../core/attempt.js';
import { EnumError } from '../../core/error.js';
import { noteDecoratedDefaults } from './database-defaults.js';
import { forEachAttribute, markLoaded } from './events.js';
import { adopt } from './sources.js';

const validate = forEachAttribute((binding, instance) => {
  const error = attempt(() => binding.check(instance));
  // An unset column is one that was not selected, or that the database may have a default for.
  if (error instanceof EnumError && !(error.code === 'MISSING_VALUE' && error.input === undefined))
    throw error;
});

const markSaved = forEachAttribute((binding, instance) => binding.markSaved(instance));

/**
 * A subscriber for entities made with `withEnums`. It refuses to save an invalid attribute, and
 * resets `…Changed` and `…Was` on each save. Push it onto `source.subscribers` after
 * `initialize()`. Pass the source if none of its columns is an `enumColumn`.
 */
export function enumSubscriber(source?: DataSource): EntitySubscriberInterface {
  noteDecoratedDefaults();
  if (source) adopt(source);
  return {
    beforeInsert: validate,
    beforeUpdate: validate,
    afterLoad: markLoaded,
    afterInsert: markSaved,
    afterUpdate: markSaved,
  };
}
