import { isText } from '../core/guards.js';
import type { EnumPrimitive } from '../core/types/definition.js';

/**
 * Whether a row that holds this alias is read as the alias's member, which is stored as `form`.
 * An alias may be a former key or text value, but it was never an attribute, and it gives way to
 * the stored forms, which `formTexts` has as text.
 */
export const isStoredAlias = (
  alias: string,
  form: EnumPrimitive | undefined,
  formTexts: Pick<ReadonlySet<string>, 'has'>,
  attribute?: string,
): boolean => attribute === undefined && isText(form) && !formTexts.has(alias);
