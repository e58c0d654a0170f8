import { realpathSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { bindingsOf } from '../../model/state.js';
import { codecInternalsOf, type Codec } from '../../storage/codec.js';
import type { CodecUse } from './codec-use.js';
import { declaredUses, loneCodecUses, modelUses } from './codecs.js';
import { drizzleUses, isDrizzleTable } from './drizzle.js';
import { loadModule } from './load/load-module.js';
import { createLoader } from './load/loader.js';
import { observe, type Observations } from './load/observer.js';
import { relativeTo } from './load/sources.js';
import { isOfMongoose, mongooseUses } from './mongoose.js';
import { typeormUses } from './typeorm.js';
import { isInstance } from './typeorm-entities.js';
import { childrenOf, isInspectable, isStorable, walk, type ObjectReference } from './walk.js';

/** What the modules hold, and where they store enums. */
export type Discovery = {
  readonly references: readonly ObjectReference[];
  readonly uses: readonly CodecUse[];
  readonly failedDecorators: Observations['failedDecorators'];
};

/** The reader of each ORM takes these apart itself. */
const isLeaf = (value: object): boolean =>
  isDrizzleTable(value) || isOfMongoose(value) || isInstance(value, 'EntitySchema');

/** CommonJS exports arrive as the default export, or as the module itself. */
const exportsOf = (exported: unknown): (readonly [string, unknown])[] => {
  if (!isInspectable(exported)) return [];
  if (isStorable(exported) || isLeaf(exported) || typeof exported === 'function')
    return [['default', exported]];
  const own = childrenOf(exported, true);
  const byDefault = own.find(([name]) => name === 'default')?.[1];
  const holdsExports = isInspectable(byDefault) && !isStorable(byDefault) && !isLeaf(byDefault);
  return [...(holdsExports ? childrenOf(byDefault, typeof byDefault === 'object') : []), ...own];
};

const referencesOf = (
  folder: string,
  exportsByModule: ReadonlyMap<string, unknown>,
  { modules }: Observations,
): ObjectReference[] => {
  const rootsOf = (
    module: string,
    named: readonly (readonly [string, unknown])[],
    isExported: boolean,
  ): ObjectReference<unknown>[] =>
    named.map(([name, value]) => ({ value, module, path: [name], isExported }));

  // Each module comes after its imports, so a table is credited to the module that defines it.
  const realFolder = realpathSync(folder);
  const observed = [...modules].flatMap(([file, { exports, locals }]) =>
    rootsOf(relativeTo(realFolder, file), [...exportsOf(exports), ...locals], false),
  );
  const exported = [...exportsByModule].flatMap(([module, exports]) =>
    rootsOf(module, exportsOf(exports), true),
  );
  const fromExports = walk(exported, isLeaf);
  const fromObserved = walk(observed, isLeaf);
  const seen = new Set(fromObserved.map(({ value }) => value));
  return [
    ...fromObserved,
    ...fromExports.filter(({ value }) => isStorable(value) || !seen.has(value)),
  ];
};

/** The first module that holds each codec: by itself, in a model, or else in a column of an ORM. */
const modulesOfCodecs = (
  references: readonly ObjectReference[],
  ormUses: readonly CodecUse[],
): Map<Codec, string> => {
  const byCodec = new Map<Codec, string>();
  for (const { value, module } of references) {
    const codecs = typeof value === 'function' ? bindingsOf(value).map(({ codec }) => codec) : [];
    for (const codec of isStorable(value) ? [codecInternalsOf(value)] : codecs)
      if (codec && !byCodec.has(codec)) byCodec.set(codec, module);
  }
  for (const { codec, modules } of ormUses)
    if (!byCodec.has(codec)) byCodec.set(codec, modules[0] as string);
  return byCodec;
};

/** Those that say most come first: ORMs, the `columns` of codecs, models, and codecs alone. */
const usesOf = (references: readonly ObjectReference[]): CodecUse[] => {
  const ofOrms = [
    ...drizzleUses(references),
    ...typeormUses(references),
    ...mongooseUses(references),
  ];
  const ofCodecs = [...modulesOfCodecs(references, ofOrms)].flatMap(([codec, module]) =>
    declaredUses(codec, module),
  );
  const placed = [...ofOrms, ...ofCodecs];
  const known = [...placed, ...modelUses(references, placed)];
  return [...known, ...loneCodecUses(references, known)];
};

/** Returns a function that runs modules. Each result also covers the modules of earlier calls. */
export const startDiscovery = (
  folder: string,
): ((modules: readonly string[]) => Promise<Discovery>) => {
  const observations = observe();
  const load = createLoader(folder);
  const exportsByModule = new Map<string, unknown>();
  return async (modules) => {
    for (const module of modules)
      exportsByModule.set(module, await loadModule(relative('.', resolve(folder, module)), load));
    const references = referencesOf(folder, exportsByModule, observations);
    return {
      references,
      uses: usesOf(references),
      failedDecorators: observations.failedDecorators,
    };
  };
};
