import type { Decoded } from '../shared/encoding.js';
import type { Revision } from './check/diagnostics.js';
import type { Enums } from './find/enums.js';
import { findPublicEnums } from './find/public-api.js';
import { isConverted, placeAt, placeOf } from './model.js';
import type { Candidate, Note, Obstacle, Place } from './model.js';
import { NOT_INSTALLED } from './plan.js';
import { dependsOnLibrary, LIBRARY, packageOf } from './project/packages.js';
import type { Workspace } from './project/workspace.js';
import type { Change } from './rewrite/change.js';
import { positionAfter } from './rewrite/edits.js';

export type ChangedFile = {
  readonly path: string;
  readonly original: Decoded;
  readonly text: string;
};

/** What a conversion comes to. Lines are those of the converted files. */
export type Conversion = {
  readonly files: readonly ChangedFile[];
  /** Whether the project has no native enum afterwards, outside the given paths too. */
  readonly isComplete: boolean;
  readonly converted: readonly (Place & { readonly name: string })[];
  readonly left: readonly (Place & Obstacle & { readonly name: string })[];
  readonly notes: readonly (Place & { readonly kind: Note['kind']; readonly enum: string })[];
  /** The folders of the packages that need enumerant among their dependencies. */
  readonly install: readonly string[];
};

const distinct = <Item>(items: readonly Item[]): Item[] => [
  ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
];

const byPlace = (a: Place, b: Place): number =>
  a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;

export const describe = (
  workspace: Workspace,
  enums: Enums,
  changes: readonly Change[],
  revisions: ReadonlyMap<string, Revision>,
  unseen: ReadonlyMap<Candidate, readonly Note[]>,
): Conversion => {
  const { views } = workspace;
  const moved = ({ file, line }: Place): Place => {
    const revision = revisions.get(file);
    const start = views.get(file)?.file.getLineStarts()[line - 1];
    if (!revision || start === undefined) return { file, line };
    const before = revision.text.slice(0, positionAfter(revision.edits, start));
    return { file, line: before.split(/\r\n|[\n\r]/).length };
  };

  const converted = enums.all.filter(isConverted);
  const isPublic = findPublicEnums(enums, converted.length > 0 ? views.values() : []);
  const notes = [
    ...changes.flatMap(({ owner, view, notes }) =>
      notes.map(({ kind, position }) => ({ owner, kind, at: placeAt(view.file, position) })),
    ),
    ...converted.flatMap((owner) => [
      ...(unseen.get(owner) ?? []).map((note) => ({ owner, ...note })),
      ...(isPublic.has(owner) ? [{ owner, kind: 'public' as const, at: placeOf(owner.node) }] : []),
    ]),
  ];

  const left = enums.all.flatMap(({ name, node, obstacle, isChosen }) =>
    obstacle && isChosen ? { name, place: placeOf(node), obstacle } : [],
  );
  const importers = [
    ...changes.flatMap(({ view, imports }) =>
      imports.some(({ from }) => from === LIBRARY) ? view : [],
    ),
  ].flatMap((view) => packageOf(view) ?? []);
  const lacking = left.flatMap(({ obstacle: { reason, at } }) => {
    const view = reason === NOT_INSTALLED && views.get(at?.file ?? '');
    return view ? (packageOf(view)?.folder ?? '.') : [];
  });

  return {
    files: [...revisions]
      .map(([path, { text }]) => ({ path, original: workspace.read(path) as Decoded, text }))
      .sort((a, b) => (a.path < b.path ? -1 : 1)),
    isComplete: converted.length === enums.all.length,
    converted: converted.map(({ name, node }) => ({ name, ...moved(placeOf(node)) })).sort(byPlace),
    left: left
      .map(({ name, place, obstacle }) => ({
        name,
        ...moved(place),
        ...obstacle,
        at: obstacle.at && moved(obstacle.at),
      }))
      .sort(byPlace),
    notes: distinct(
      notes.map(({ owner, kind, at }) => ({ kind, enum: owner.name, ...moved(at) })),
    ).sort(byPlace),
    install: distinct([
      ...lacking,
      ...importers.filter((each) => !dependsOnLibrary(each)).map(({ folder }) => folder),
    ]),
  };
};
