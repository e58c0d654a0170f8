import mongoose, { type Document, type Query, type Schema } from 'mongoose';
import {
  companionsOf,
  memberMethodsOf,
  type Access,
  type Generated,
} from '../../model/generated.js';
import { nameTaken } from '../../model/name-taken.js';
import { scopeNames, secondStemOf, stemOf } from '../../model/names.js';
import { withFreeNames } from '../../toolkit/second-spelling.js';

type QueryHelper = readonly [name: string, helper: object];

/** Second spellings give way to any name that a later plug-in needs. */
const secondSpellings = /* @__PURE__ */ new WeakSet<object>();

/** Keeps `sanitizeFilter` off an operator of ours. The mark is hidden, so the filter prints as it is. */
const trusted = (condition: object): object => {
  for (const mark of Object.getOwnPropertySymbols(mongoose.trusted(condition)))
    Object.defineProperty(condition, mark, { enumerable: false });
  return condition;
};

const scopesOf = (access: Access<Document>, spell: typeof secondStemOf): QueryHelper[] =>
  access.helpers.members().flatMap(({ key, value }) => {
    const stem = spell(key, access.name, access.options);
    return (stem === undefined ? [] : scopeNames(stem)).map((name, isNegated): QueryHelper => [
      name,
      function (this: Query<unknown, unknown>) {
        // `and`, since a second `where` on the path would replace the first.
        return this.and([{ [access.name]: isNegated ? trusted({ $ne: value }) : value }]);
      },
    ]);
  });

/** Adds the predicates, setters and query helpers, whose names must be free. */
export const addMemberNames = (schema: Schema, access: Access<Document>): void => {
  const methods = schema.methods as Record<string, unknown>;
  const helpers = schema.query as Record<string, object>;
  for (const [name, { value }] of memberMethodsOf(access, stemOf)) {
    const isPath = schema.pathType(name) !== 'adhocOrUndefined';
    if (isPath || name in methods || name in mongoose.Model.prototype)
      nameTaken(name, access.name, 'member');
    methods[name] = value;
  }
  for (const [name, helper] of scopesOf(access, stemOf)) {
    const isTaken = name in helpers && !secondSpellings.has(helpers[name] as object);
    if (isTaken || name in mongoose.Query.prototype) nameTaken(name, access.name, 'scope');
    helpers[name] = helper;
  }
};

/** A schema that is not strict may hold a field of the same name, which then wins. */
const yielding = ([name, descriptor]: Generated): PropertyDescriptor =>
  descriptor.get
    ? {
        ...descriptor,
        set(this: object, value: unknown) {
          Object.defineProperty(this, name, {
            value,
            writable: true,
            enumerable: true,
            configurable: true,
          });
        },
      }
    : descriptor;

/** Adds `statusLabel` and its like, and second spellings, wherever the name is free. */
export const addOptionalNames = (schema: Schema, accesses: readonly Access<Document>[]): void => {
  const helpers = schema.query as Record<string, object>;
  const scopes = accesses.flatMap((access) => scopesOf(access, secondStemOf));
  const isTaken = (name: string): boolean => name in helpers || name in mongoose.Query.prototype;
  for (const [name, helper] of withFreeNames(scopes, isTaken)) {
    secondSpellings.add(helper);
    helpers[name] = helper;
  }

  // These wait for the first document, since the schema may yet get a path or method of that name.
  // As virtuals they would also show up in JSON.
  const wanted = accesses.flatMap((access) => [
    ...companionsOf(access),
    ...memberMethodsOf(access, secondStemOf),
  ]);
  const completed = new WeakSet<object>();
  const completion = `~complete ${accesses.map(({ name }) => name).join(' ')}`;
  schema.methods[completion] = function (this: Document) {
    const prototype = Object.getPrototypeOf(this) as object;
    if (completed.has(prototype)) return;
    completed.add(prototype);
    for (const generated of withFreeNames(wanted, (name) => name in prototype))
      Object.defineProperty(prototype, generated[0], yielding(generated));
  };
  schema.queue(completion, []);
};
