import type { Source } from './shapes.js';

export type EntityClass = {
  readonly name: string;
  readonly useDataSource?: (source: Source) => void;
};

function refuseCall(this: EntityClass): never {
  throw new TypeError(`${this.name} does not extend TypeORM's BaseEntity. Use a repository.`);
}

/**
 * Calls the listener with each data source that maps the class. Any copy of TypeORM, however it
 * loads its entities, announces itself to a class that has these three methods of `BaseEntity`.
 */
export const onDataSource = (entity: EntityClass, listener: (source: Source) => void): void => {
  const inherited = entity.useDataSource;
  const define = (name: string, value: unknown): unknown =>
    Object.defineProperty(entity, name, { value, writable: true, configurable: true });
  for (const name of ['hasId', 'save']) if (!(name in entity)) define(name, refuseCall);
  define('useDataSource', function (this: EntityClass, source: Source | null) {
    inherited?.call(this, source as Source);
    if (source?.entityMetadatas) listener(source);
  });
};
