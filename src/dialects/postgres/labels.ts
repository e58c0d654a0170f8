import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { unrepresentable } from '../sql/text.js';
import { checkLength } from './dialect.js';

/** A stored form as a label of a native PostgreSQL type. */
export const checkLabel = (stored: EnumPrimitive): string =>
  isText(stored)
    ? checkLength(stored)
    : unrepresentable(
        stored,
        'cannot be a label of a native type',
        'text',
        'Store the key, or use a column with a CHECK.',
      );
