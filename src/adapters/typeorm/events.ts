import type { EntityMetadata } from 'typeorm';
import type { Binding } from '../../model/binding.js';
import { bindingsOfInstance } from '../../model/inspect.js';
import type { Instance } from '../../model/state.js';

export type Event = {
  readonly entity?: unknown;
  readonly metadata?: EntityMetadata;
  /** The row as it is stored, when `save` updates one. */
  readonly databaseEntity?: unknown;
};

type EntityPart = {
  readonly fields: Instance;
  readonly model: unknown;
  readonly stored?: Instance;
};

const partsOf = (
  entity: unknown,
  model: unknown,
  stored: unknown,
  embeddeds: EntityMetadata['embeddeds'],
): EntityPart[] => {
  if (typeof entity !== 'object' || entity === null) return [];
  const part = { fields: entity, model, stored } as EntityPart;
  const inner = embeddeds.flatMap(({ propertyName, type, embeddeds }) =>
    partsOf(part.fields[propertyName], type, part.stored?.[propertyName], embeddeds),
  );
  return [part, ...inner];
};

/** A listener that visits an entity and what is embedded in it, for which TypeORM has no events. */
export const forEachPart =
  (visit: (part: EntityPart) => void) =>
  ({ entity, metadata, databaseEntity }: Event): void =>
    partsOf(entity, metadata?.target, databaseEntity, metadata?.embeddeds ?? []).forEach(visit);

/** A listener that visits each attribute of those parts that are instances of a model. */
export const forEachAttribute = (
  visit: (binding: Binding, instance: Instance, stored: Instance | undefined) => void,
): ((event: Event) => void) =>
  forEachPart(({ fields, stored }) => {
    for (const binding of bindingsOfInstance(fields)) visit(binding, fields, stored);
  });

const markEachLoaded = forEachAttribute((binding, instance) => binding.markLoaded(instance));

export const markLoaded = (entity: unknown, event?: Event): void =>
  markEachLoaded({ ...event, entity });
