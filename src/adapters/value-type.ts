import type { ValueIn } from '../storage/types.js';

/** A property's type, or `never` where there is none. */
type Part<Whole, Name> = Whole[Name & keyof Whole];

/**
 * What can be written to a column. The two lookups add nothing for a known enum, but generic code
 * can pass them its `EnumValue<E>`, which it cannot pass to a conditional type.
 */
export type ValueFor<Subject> =
  ValueIn<Subject> | Part<Part<Subject, '~enum'>, 'value'> | Part<Part<Subject, '~flags'>, 'set'>;
