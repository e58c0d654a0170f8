import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { listed, plain, quoted } from '../shared/misuse.js';
import type { CodecUse } from './codec-use.js';
import type { Discovery } from './discover.js';
import { isTracked, type FoundEnum } from './enums.js';
import { candidatesOf } from './names.js';
import { columnPlace } from './places.js';
import { entitiesIn, lineageOf } from './typeorm-entities.js';

const DEFINITION =
  /^[ \t]*(?:const|let|var)\s+([\w$]+)\s*=\s*(?:\w+\.)?(?:defineEnum|defineFlags|enumCodec|(?:pg|sqlite|mysql)Table)\s*[(<]/gm;

/**
 * Enums that were neither reached nor stored. The observer sees no variable inside a function, nor any
 * in JavaScript that Node runs itself, so those are looked for in the text.
 */
export const untrackedNotes = (
  folder: string,
  asked: readonly string[],
  enums: readonly FoundEnum[],
  { references }: Discovery,
): string[] => {
  const tracked = enums.filter(isTracked);
  const trackedValues = new Set(tracked.map(({ table }) => table.values));
  const seenNames = new Set(references.map(({ module, path }) => `${module}:${path.at(-1)}`));
  const untracked = enums
    .filter(({ table }) => !trackedValues.has(table.values))
    .flatMap((found) => candidatesOf(found).slice(0, 1));
  // These were reached, but not under the name of a variable, so any of those in the text may be one.
  const nameless = tracked
    .filter((found) => found.references.every(({ path }) => path.length > 1))
    .map((found) => candidatesOf(found)[0]?.module);

  return asked.flatMap((module) => {
    const written = [...readFileSync(resolve(folder, module), 'utf8').matchAll(DEFINITION)]
      .map(([, name]) => name as string)
      .filter((name) => !seenNames.has(`${module}:${name}`));
    const reached = nameless.filter((each) => each === module).length;
    const unsure = written.length > reached ? [`At least one of ${listed(written)}`] : [];
    const names = untracked.filter((each) => each.module === module).map(({ name }) => name);
    return [...names, ...(reached === 0 ? written : unsure)].map(
      (name) =>
        `${plain(name)} in ${quoted(module)} is not tracked, since no export leads to it. If it concerns stored data, export it.`,
    );
  });
};

/** Columns whose names were derived without the ORM's configuration, which could change them. */
export const namingNotes = (uses: readonly CodecUse[]): string[] => {
  const titles = new Map<string, Set<string>>();
  for (const { caveat, column } of uses) {
    if (caveat && column)
      titles.set(caveat, (titles.get(caveat) ?? new Set<string>()).add(columnPlace(column).title));
  }
  return [...titles].map(([caveat, all]) => `Default naming gives ${listed([...all])}. ${caveat}`);
};

/** A decorator of an entity that threw may have been the one that declares an enum column. */
export const decoratorNotes = ({ references, failedDecorators }: Discovery): string[] => {
  if (failedDecorators.length === 0) return [];
  const owners = entitiesIn(references).flatMap(({ reference, columns }) =>
    [reference.value, ...columns.map(({ owner }) => owner)].flatMap(lineageOf),
  );
  return failedDecorators
    .filter(({ target }) => owners.includes(target))
    .map(
      ({ title, reason }) =>
        `A decorator of ${plain(title)} threw, so any column that it declares is not tracked: ${reason}`,
    );
};
