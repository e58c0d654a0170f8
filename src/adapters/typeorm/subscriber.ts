import type { DataSource, EntityMetadata, EntitySubscriberInterface } from 'typeorm';
import { attempt } from '../../core/attempt.js';
import { EnumError } from '../../core/error.js';
import { show } from '../../core/wording.js';
import type { Binding } from '../../model/binding.js';
import { bindingsOfInstance } from '../../model/inspect.js';
import type { Instance } from '../../model/state.js';
import { bindingsOf } from '../../model/with-enums.js';
import { misuse } from '../column-spec.js';
import { noteDecoratedDefaults, noteDefaultsOf } from './database-defaults.js';

type Embeddeds = EntityMetadata['embeddeds'];

type Event = { readonly entity?: unknown; readonly metadata?: EntityMetadata };

type Visit = (part: Instance, model: unknown) => void;

/** Visits an entity and what is embedded in it, for which TypeORM has no events. */
const walk = (part: unknown, model: unknown, embeddeds: Embeddeds, visit: Visit): void => {
  if (typeof part !== 'object' || part === null) return;
  visit(part as Instance, model);
  for (const { propertyName, type, embeddeds: inner } of embeddeds)
    walk((part as Instance)[propertyName], type, inner, visit);
};

const onEvent =
  (visit: Visit) =>
  ({ entity, metadata }: Event): void =>
    walk(entity, metadata?.target, metadata?.embeddeds ?? [], visit);

const check = (binding: Binding, instance: Instance): void => {
  const error = attempt(() => binding.check(instance));
  // An unset column is one that was not selected, or that the database may have a default for.
  if (error instanceof EnumError && !(error.code === 'MISSING_VALUE' && error.input === undefined))
    throw error;
};

/** `insert`, `update` and `save` also take plain objects, which have no accessors to convert for them. */
const checkPlain = (binding: Binding, values: Instance): void => {
  const { name, column, codec } = binding;
  // The column's transformer sees this attribute, and a function is raw SQL.
  if (name === column || typeof values[column] === 'function') return;
  // Too late to convert it: an upsert has already chosen the columns that it updates.
  if (values[column] === undefined && values[name] !== undefined) {
    misuse(codec, {
      problem: `${show(name)} is not a column, so TypeORM would leave it out of this plain object.`,
      expected: `an instance of the entity, or the stored form in ${show(column)}`,
      resolution: `Assign ${show(name)} on an instance, and save that.`,
      input: values[name],
    });
  }
  check(binding, { [column]: values[column] });
};

const validate: Visit = (part, model) => {
  const bindings = bindingsOfInstance(part);
  for (const binding of bindings) check(binding, part);
  if (bindings.length === 0) for (const binding of bindingsOf(model)) checkPlain(binding, part);
};

const markSaved = onEvent((part) => {
  for (const binding of bindingsOfInstance(part)) binding.markSaved(part);
});

const markLoaded = onEvent((part) => {
  for (const binding of bindingsOfInstance(part)) binding.markLoaded(part);
});

/**
 * The subscriber that entities made with `withEnums` need. It refuses to save an invalid attribute,
 * keeps an attribute's default out of a row that was loaded without its column, and resets
 * `…Changed` and `…Was` on each load and save. Push it onto `source.subscribers` after
 * `initialize()`. Given the source, it also finds the column defaults of an `EntitySchema`.
 */
export function enumSubscriber(source?: DataSource): EntitySubscriberInterface {
  noteDecoratedDefaults();
  source?.entityMetadatas.forEach(noteDefaultsOf);
  return {
    beforeInsert: onEvent(validate),
    beforeUpdate: onEvent(validate),
    afterLoad: (entity, event) => markLoaded({ ...event, entity }),
    afterInsert: markSaved,
    afterUpdate: markSaved,
  };
}
