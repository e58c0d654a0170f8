import type { DataSource, EntitySubscriberInterface } from 'typeorm';
import { attempt } from '../../core/attempt.js';
import { EnumError } from '../../core/error.js';
import { listeningTo } from '../../model/typeorm/listen.js';
import { markLoaded } from '../../model/typeorm/loading.js';
import { forEachAttribute } from '../../model/typeorm/parts.js';
import { noteDecoratedDefaults } from './database-defaults.js';
import { hasModelPart } from './decorations.js';
import { entitiesWithModels } from './model-columns.js';
import { adopt, guardDataSources } from './sources.js';

const validate = forEachAttribute((binding, instance) => {
  const error = attempt(() => binding.check(instance));
  if (!(error instanceof EnumError)) return;
  // An unset column is one that was not selected, or that the database may have a default for.
  const isUnset = error.code === 'MISSING_VALUE' && error.input === undefined;
  const staysStored = error.code === 'UNKNOWN_STORED_VALUE' && binding.isUntouched(instance);
  if (!isUnset && !staysStored) throw error;
});

const markSaved = forEachAttribute((binding, instance) => binding.markSaved(instance));

/**
 * A subscriber for entities made with `withEnums`. It refuses to save an invalid attribute, and
 * resets `…Changed` and `…Was` on each save. Push it onto `source.subscribers` after
 * `initialize()`. Pass the source if none of its columns is an `enumColumn`.
 */
export function enumSubscriber(source?: DataSource): EntitySubscriberInterface {
  guardDataSources();
  noteDecoratedDefaults();
  if (source) adopt(source);
  const answers = new Map<unknown, boolean>();
  const isWanted = (target: unknown): boolean => {
    if (!answers.has(target)) answers.set(target, hasModelPart(target));
    return entitiesWithModels.has(target) || answers.get(target) === true;
  };
  return {
    ...listeningTo(isWanted),
    beforeInsert: validate,
    beforeUpdate: validate,
    afterLoad: (entity: unknown, event) => markLoaded({ entity, metadata: event?.metadata }),
    afterInsert: markSaved,
    afterUpdate: markSaved,
  };
}
