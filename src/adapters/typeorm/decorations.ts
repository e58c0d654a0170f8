// Not by name, since TypeORM's browser shim lacks it.
import * as typeorm from 'typeorm';
import { bindingsOf } from '../../model/state.js';
import { isOrExtends } from '../../model/typeorm/embedding.js';
import { markOf } from './spec.js';

/** What decorators have recorded, which needs no data source. A mocked TypeORM has nothing. */
export const decorations = (): ReturnType<typeof typeorm.getMetadataArgsStorage> | undefined =>
  (typeorm as Partial<typeof typeorm>).getMetadataArgsStorage?.();

const hasPart = (entity: unknown, isWanted: (part: unknown) => boolean): boolean =>
  isWanted(entity) ||
  (decorations()?.embeddeds ?? []).some(
    ({ target, type }) => isOrExtends(entity, target) && hasPart(type(), isWanted),
  );

/** Whether the class, or one that is embedded in it, is a model. */
export const hasModelPart = (entity: unknown): boolean =>
  hasPart(entity, (part) => bindingsOf(part).length > 0);

/** Whether the class, or one that is embedded in it, has an `enumColumn`. */
export const hasOurColumn = (entity: unknown): boolean =>
  hasPart(entity, (part) =>
    (decorations()?.columns ?? []).some(
      ({ target, options }) => markOf(options.transformer) && isOrExtends(part, target),
    ),
  );
