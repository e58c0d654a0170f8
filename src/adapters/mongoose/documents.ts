import type { Document, Schema } from 'mongoose';
import { itemsOf } from '../../core/guards.js';
import {
  decodeContent,
  differ,
  isEcho,
  listNotLoaded,
  mapContent,
  parseContent,
  storedDefault,
} from '../../model/content.js';
import type { Access } from '../../model/generated.js';
import type { EnumPath } from './cast.js';
import { attributeOf } from './paths.js';

/** What each document's enum paths held when it was last loaded or saved. */
const saved = /* @__PURE__ */ new WeakMap<Document, Map<string, unknown>>();

const rawOf = (document: Document, path: string): unknown =>
  document.get(path, null, { getters: false });

const remember = (document: Document, path: string): void => {
  const raw = rawOf(document, path);
  if (!saved.has(document)) saved.set(document, new Map());
  saved.get(document)?.set(path, itemsOf(raw) ?? raw);
};

/** `insertMany` runs no save middleware, on documents or on their subdocuments. */
function rememberInserted(inserted: unknown): void {
  for (const root of [inserted].flat() as Partial<Document>[]) {
    for (const document of root?.$getAllSubdocs?.().concat(root as Document) ?? [])
      document.schema.eachPath((path, type) => attributeOf(type) && remember(document, path));
  }
}

export const trackSaves = (schema: Schema, paths: readonly string[]): void => {
  function rememberAll(this: Document): void {
    for (const path of paths) remember(this, path);
  }
  schema.post('init', rememberAll);
  schema.post('save', rememberAll);
  schema.post('insertMany', rememberInserted);
};

/** An attribute of a document, in the terms that a model's names are generated from. */
export const accessOf = ({ attribute, path }: EnumPath): Access<Document> => {
  const { codec, options } = attribute;
  const savedRaw = (document: Document): unknown => {
    const raw = saved.get(document)?.get(path);
    return raw === undefined && document.isSelected(path) ? storedDefault(attribute) : raw;
  };
  // Unlike a model, a document may hold `null` until it is validated.
  const decode = (raw: unknown): unknown =>
    raw === null ? raw : decodeContent(attribute, path, raw);

  const assign = (document: Document, input: unknown): void => {
    if (isEcho(attribute, rawOf(document, path), input)) return;
    const value = parseContent(attribute, path, input);
    document.set(path, value === null ? null : mapContent(attribute, value, codec.encode));
  };
  const add = (document: Document, value: unknown): void => {
    if (!options.many) return void document.set(path, value);
    const list = rawOf(document, path) as { addToSet(value: unknown): void } | null | undefined;
    if (list) list.addToSet(value);
    else if (list === undefined && !document.isSelected(path)) listNotLoaded(attribute, path);
    else document.set(path, [value]);
  };

  return {
    ...attribute,
    name: path,
    read: (document) =>
      (options.many ? itemsOf(document.get(path)) : undefined) ?? document.get(path),
    assign,
    add,
    was: (document) => decode(savedRaw(document)),
    hasChanged: (document) => differ(attribute, savedRaw(document), rawOf(document, path)),
  };
};
