import type { Decoded } from '../shared/encoding.js';
import type { Revision } from './check/new-errors.js';
import type { Enums } from './find/enums.js';
import { findPublicEnums } from './find/public-api.js';
import { isConverted, locationAt, locationOf } from './model.js';
import type { Candidate, Note, Obstacle, SourceLocation } from './model.js';
import { NOT_INSTALLED } from './plan.js';
import { dependsOnLibrary, LIBRARY, packageOf } from './project/packages.js';
import type { Workspace } from './project/workspace.js';
import type { SourceChange } from './rewrite/source-change.js';
import { positionAfter } from './rewrite/edits.js';

export type ChangedFile = {
  readonly path: string;
  readonly original: Decoded;
  readonly text: string;
};

/** What a conversion comes to. Lines are those of the converted files. */
export type ConvertResult = {
  readonly files: readonly ChangedFile[];
  /** Whether the project has no native enum afterwards, outside the given paths too. */
  readonly isComplete: boolean;
  readonly converted: readonly (SourceLocation & { readonly name: string })[];
  readonly left: readonly (SourceLocation & Obstacle & { readonly name: string })[];
  readonly notes: readonly (SourceLocation & {
    readonly kind: Note['kind'];
    readonly enum: string;
  })[];
  /** The folders of the packages that need enumerant among their dependencies. */
  readonly install: readonly string[];
};

const distinct = <Item>(items: readonly Item[]): Item[] => [
  ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
];

const byLocation = (a: SourceLocation, b: SourceLocation): number =>
  a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;

export const resultOf = (
  workspace: Workspace,
  enums: Enums,
  changes: readonly SourceChange[],
  revisions: ReadonlyMap<string, Revision>,
  unseen: ReadonlyMap<Candidate, readonly Note[]>,
): ConvertResult => {
  const { views } = workspace;
  const afterEdits = ({ file, line }: SourceLocation): SourceLocation => {
    const revision = revisions.get(file);
    const start = views.get(file)?.file.getLineStarts()[line - 1];
    if (!revision || start === undefined) return { file, line };
    const before = revision.text.slice(0, positionAfter(revision.edits, start));
    return { file, line: before.split(/\r\n|[\n\r]/).length };
  };

  const converted = enums.all.filter(isConverted);
  const publicEnums = findPublicEnums(enums, converted.length > 0 ? views.values() : []);
  const notes = [
    ...changes.flatMap(({ owner, view, notes }) =>
      notes.map(({ kind, position }) => ({ owner, kind, at: locationAt(view.file, position) })),
    ),
    ...converted.flatMap((owner) => [
      ...(unseen.get(owner) ?? []).map((note) => ({ owner, ...note })),
      ...(publicEnums.has(owner)
        ? [{ owner, kind: 'public' as const, at: locationOf(owner.node) }]
        : []),
    ]),
  ];

  const left = enums.all.flatMap(({ name, node, obstacle, isChosen }) =>
    obstacle && isChosen ? { name, location: locationOf(node), obstacle } : [],
  );
  const importers = changes
    .filter(({ imports }) => imports.some(({ from }) => from === LIBRARY))
    .flatMap(({ view }) => packageOf(view) ?? []);
  const lacking = left.flatMap(({ obstacle: { reason, at } }) => {
    const view = reason === NOT_INSTALLED && views.get(at?.file ?? '');
    return view ? (packageOf(view)?.folder ?? '.') : [];
  });

  return {
    files: [...revisions]
      .map(([path, { text }]) => ({ path, original: workspace.read(path) as Decoded, text }))
      .sort((a, b) => (a.path < b.path ? -1 : 1)),
    isComplete: converted.length === enums.all.length,
    converted: converted
      .map(({ name, node }) => ({ name, ...afterEdits(locationOf(node)) }))
      .sort(byLocation),
    left: left
      .map(({ name, location, obstacle }) => ({
        name,
        ...afterEdits(location),
        ...obstacle,
        at: obstacle.at && afterEdits(obstacle.at),
      }))
      .sort(byLocation),
    notes: distinct(
      notes.map(({ owner, kind, at }) => ({ kind, enum: owner.name, ...afterEdits(at) })),
    ).sort(byLocation),
    install: distinct([
      ...lacking,
      ...importers.filter((each) => !dependsOnLibrary(each)).map(({ folder }) => folder),
    ]),
  };
};
