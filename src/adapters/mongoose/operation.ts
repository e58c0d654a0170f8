import type { Schema } from 'mongoose';
import { castWritten, wholeDocument } from './contents.js';
import { castFilter } from './filters.js';
import { mapFields, within, type Fields } from './paths.js';
import { castStage } from './update-stages.js';
import { castArrayFilters, castUpdate } from './updates.js';

/** The parts of a query or of one bulk operation, with stored forms in them. */
export const castOperation = (schema: Schema, operation: Fields): Fields =>
  mapFields(operation, (part, content) => {
    if (part === 'filter') return castFilter(within({ schema }), content);
    if (part === 'replacement') return castWritten(wholeDocument(schema), content);
    if (part === 'arrayFilters' && Array.isArray(content))
      return castArrayFilters(schema, operation.update, content);
    if (part !== 'update') return content;
    return Array.isArray(content)
      ? content.map((stage) => castStage(schema, stage, operation.filter))
      : castUpdate(schema, content, operation.filter);
  });
