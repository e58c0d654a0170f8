import { hidden, internalsOf, type Internals } from '../core/internals.js';
import type { AnyEnum } from '../core/types/enum.js';

/** The `name` option of an enum or of flags, or `undefined` if it has none. */
/* @__NO_SIDE_EFFECTS__ */
export function nameOf(source: AnyEnum | { readonly '~flags': unknown }): string | undefined {
  return ((hidden(source, '~flags') as Internals | undefined) ?? internalsOf(source)).table.name;
}
