import type { Schema } from 'mongoose';
import { checkRecord } from '../../core/arguments.js';
import { fail } from '../../core/error.js';
import { show } from '../../core/wording.js';
import { attributeInternalsOf } from '../../model/attribute.js';
import { nameTaken } from '../../model/name-taken.js';
import type { AnyAttributes } from '../../model/types.js';
import { checkRecastable, type EnumPath } from './cast.js';
import { accessOf, trackSaves } from './documents.js';
import { addMemberNames, addOptionalNames } from './names.js';
import { addHooks, hookParentsOf } from './parents.js';
import { addPath } from './schema-type.js';
import type { EnumPlugin } from './types.js';
import { checkVersion } from './version.js';

const MODEL_OPTIONS = {
  column: 'the path itself holds the stored form',
  onInvalid: 'validation reports an invalid assignment',
} as const;

const readPath = (path: string, given: unknown): EnumPath => {
  const attribute = attributeInternalsOf(given);
  for (const [option, reason] of Object.entries(MODEL_OPTIONS)) {
    if (attribute.options[option as keyof typeof MODEL_OPTIONS] === undefined) continue;
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `${show(path)} has the option ${option}, which does not apply to Mongoose.`,
      expected: `no ${option}, since ${reason}`,
      resolution: `Remove ${option}.`,
      enumName: attribute.codec.table.name,
      input: option,
    });
  }
  return { attribute, path };
};

/**
 * A plug-in that adds a path for each attribute, with casting, a default, validation, all the
 * names that a model has, and query helpers.
 *
 * @example
 * ```ts
 * import { defineEnum } from 'enumerant';
 * import { enumAttribute } from 'enumerant/model';
 * import { enumPlugin } from 'enumerant/mongoose';
 * import { Schema } from 'mongoose';
 *
 * const Status = defineEnum({ DRAFT: 0, LIVE: 1 });
 * const schema = new Schema({}).plugin(enumPlugin({ status: enumAttribute(Status) }));
 * Object.keys(schema.query); // => ['draft', 'notDraft', 'live', 'notLive']
 * ```
 */
export function enumPlugin<Attributes extends AnyAttributes>(
  attributes: Attributes,
): EnumPlugin<Attributes> {
  checkVersion();
  checkRecord(attributes, 'set of attributes');
  const paths = Object.entries(attributes).map(([path, given]) => readPath(path, given));
  const accesses = paths.map(accessOf);

  const plugin = (schema: Schema): void => {
    for (const at of paths) {
      checkRecastable(at);
      if (schema.path(at.path)) nameTaken(at.path, at.path, 'attribute');
      addPath(schema, at);
    }
    for (const access of accesses) addMemberNames(schema, access);
    addOptionalNames(schema, accesses);
    trackSaves(schema, Object.keys(attributes));
    addHooks(schema);
    hookParentsOf(schema);
  };
  return Object.assign(plugin, { '~attributes': attributes });
}
