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

const ACTIVITY = /* @__PURE__ */ Symbol.for('enumerant.activity');

/** One for each copy of TypeORM, whose methods may have been wrapped by several copies of enumerant. */
export const activityOf = (merger: object): Activity => {
  const shared = Object.getPrototypeOf(merger) as { readonly [ACTIVITY]?: Activity };
  const value = shared[ACTIVITY] ?? {
    isMerging: false,
    lastRead: undefined,
    upserted: new WeakSet(),
  };
  Object.defineProperty(shared, ACTIVITY, { value });
  return value;
};
