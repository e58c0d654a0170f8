import type { EntitySubscriberInterface } from 'typeorm';
import { attempt } from '../../core/attempt.js';
import { EnumError } from '../../core/error.js';
import { bindingsOfInstance, markEnumsSaved } from '../../model/inspect.js';
import type { Instance } from '../../model/state.js';

const validate = ({ entity }: { entity?: object | undefined }): void => {
  for (const { check } of bindingsOfInstance(entity)) {
    const error = attempt(() => check(entity as Instance));
    // An unset column is one that was not selected, or that the database has a default for.
    if (
      error instanceof EnumError &&
      !(error.code === 'MISSING_VALUE' && error.input === undefined)
    )
      throw error;
  }
};

const markSaved = ({ entity }: { entity?: object | undefined }): void =>
  markEnumsSaved(entity as object);

/**
 * A subscriber for entities made with `withEnums`. It refuses to save an invalid attribute, and
 * resets `…Changed` and `…Was` on each load and save. Push it onto `dataSource.subscribers` after
 * `initialize()`.
 */
export function enumSubscriber(): EntitySubscriberInterface {
  return {
    beforeInsert: validate,
    beforeUpdate: validate,
    afterLoad: markEnumsSaved,
    afterInsert: markSaved,
    afterUpdate: markSaved,
  };
}
