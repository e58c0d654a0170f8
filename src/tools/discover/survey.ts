import { realpathSync } from 'node:fs';
import { bindingsOf } from '../../model/with-enums.js';
import { codecInternalsOf, type Codec } from '../../storage/codec.js';
import { declaredUses, loneCodecUses, modelUses } from './codecs.js';
import { drizzleUses, isDrizzleTable } from './drizzle.js';
import type { Observations } from './load/observer.js';
import { relativeTo } from './load/sources.js';
import { isOfMongoose, mongooseUses } from './mongoose.js';
import { typeormUses } from './typeorm.js';
import { isInstance } from './typeorm-entities.js';
import type { Use } from './use.js';
import { childrenOf, isInspectable, isStorable, walk, type Sighting } from './walk.js';

/** What the modules hold, and where they store enums. */
export type Survey = { readonly sightings: readonly Sighting[]; readonly uses: readonly Use[] };

const isLeaf = (value: object): boolean =>
  isDrizzleTable(value) || isOfMongoose(value) || isInstance(value, 'EntitySchema');

/** CommonJS exports arrive as the default export, or as the module itself. */
const exportsOf = (exported: unknown): (readonly [string, unknown])[] => {
  if (!isInspectable(exported)) return [];
  if (isStorable(exported) || isLeaf(exported) || typeof exported === 'function')
    return [['default', exported]];
  const own = childrenOf(exported, true);
  const main = own.find(([name]) => name === 'default')?.[1];
  const isBag = isInspectable(main) && !isStorable(main) && !isLeaf(main);
  return [...(isBag ? childrenOf(main, typeof main === 'object') : []), ...own];
};

const sightingsOf = (
  folder: string,
  loaded: ReadonlyMap<string, unknown>,
  { modules }: Observations,
): Sighting[] => {
  const rootsOf = (
    module: string,
    named: readonly (readonly [string, unknown])[],
    isExported: boolean,
  ): Sighting<unknown>[] =>
    named.map(([name, value]) => ({ value, module, path: [name], isExported }));

  // Each module comes after its imports, so a table is credited to the module that defines it.
  const realFolder = realpathSync(folder);
  const observed = [...modules].flatMap(([file, { exports, locals }]) =>
    rootsOf(relativeTo(realFolder, file), [...exportsOf(exports), ...locals], false),
  );
  const exported = [...loaded].flatMap(([module, exports]) =>
    rootsOf(module, exportsOf(exports), true),
  );
  const reachable = walk(exported, new Set(), isLeaf);
  const others = walk(observed, new Set(), isLeaf);
  const isKnown = new Set(others.map(({ value }) => value));
  return [...others, ...reachable.filter(({ value }) => isStorable(value) || !isKnown.has(value))];
};

/** `loaded` has the exports of each module that was asked for. */
export const survey = (
  folder: string,
  loaded: ReadonlyMap<string, unknown>,
  observations: Observations,
): Survey => {
  const sightings = sightingsOf(folder, loaded, observations);
  const ofOrms = [...drizzleUses(sightings), ...typeormUses(sightings), ...mongooseUses(sightings)];

  const homes = new Map<Codec, string>();
  for (const { value, module } of sightings) {
    const codecs = typeof value === 'function' ? bindingsOf(value).map(({ codec }) => codec) : [];
    for (const codec of isStorable(value) ? [codecInternalsOf(value)] : codecs)
      if (codec && !homes.has(codec)) homes.set(codec, module);
  }
  for (const { codec, modules } of ofOrms)
    if (!homes.has(codec)) homes.set(codec, modules[0] as string);

  const placed = [...ofOrms, ...[...homes].flatMap(([codec, home]) => declaredUses(codec, home))];
  const known = [...placed, ...modelUses(sightings, placed)];
  return { sightings, uses: [...known, ...loneCodecUses(sightings, known)] };
};
