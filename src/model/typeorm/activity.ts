import type { MappedColumn } from './shapes.js';

/** What TypeORM is in the middle of, which one of its methods knows and another needs. */
export type Activity = {
  /** `create`, `merge` or `preload` is copying fields, so nothing comes from a row. */
  isMerging: boolean;
  /** The entity whose default was read last, which `save` may be about to compare with its row. */
  lastRead: { readonly column: MappedColumn; readonly entity: unknown } | undefined;
  /** Entities whose insert gives way to a row that exists. */
  readonly upserted: WeakSet<object>;
};

/** Global, since each of those methods may have been wrapped by another copy of enumerant. */
export const sharedActivity = (): Activity =>
  ((globalThis as Record<symbol, Activity | undefined>)[Symbol.for('enumerant.typeorm')] ??= {
    isMerging: false,
    lastRead: undefined,
    upserted: new WeakSet(),
  });
