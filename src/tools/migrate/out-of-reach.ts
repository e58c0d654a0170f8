import { storedOf } from '../../snapshots/snapshot-format.js';
import { columnPlace, fieldPlace, type NonSqlField } from '../discover/places.js';
import { isBreaking, isShared, type Comparison } from '../lock/compare/comparison.js';
import type { Finding } from '../lock/compare/findings.js';
import { storeOf } from '../lock/entry.js';
import { isConstrained, sameColumnIn, sqlPlacesOf } from '../lock/places.js';
import type { Project } from '../lock/project.js';
import { argument, plain } from '../shared/misuse.js';
import { needsMigration, type PendingChange } from './migrations.js';

const NAME_COLUMNS =
  'Pass the module of its table after the name of the migration, or list its columns in an enumCodec.';

const FIELD_REASONS: Readonly<Record<NonSqlField['kind'], string>> = {
  mongoose: 'is beyond the reach of SQL. Update those documents yourself.',
  model: `has no known column. ${NAME_COLUMNS}`,
  codec:
    'has no known column. Give it the columns option, or pass it to the column that it serves.',
};

/** No migration can tell a row that holds a retired form from one of the member that now has it. */
const reusedForms = ({ before, after, changes }: PendingChange): string[] => {
  const retired = new Set(before.snapshot.retired.map((member) => `${storedOf(member)}`));
  return after.snapshot.members
    .filter((member) => retired.has(`${storedOf(member)}`))
    .filter(({ key }) => changes.some(({ type, keys }) => type === 'reused' && keys[1] === key))
    .map(
      ({ key }) =>
        `${key} reuses a retired value, which old rows and backups may still hold. Give it another.`,
    );
};

const columnReasons = (change: PendingChange, { comparisons }: Project): string[] => {
  const shared = change.after.columns.filter((column) => isShared(change, columnPlace(column)));
  return shared.flatMap((column) => {
    const { title } = columnPlace(column);
    const other = comparisons.find(
      ({ after }) => after && after !== change.after && sameColumnIn(after, column),
    );
    return other?.after
      ? `${title} also holds ${other.name} by ${storeOf(other.after)}, so its rows cannot be told apart. Convert them yourself.`
      : [];
  });
};

const newColumnsOf = (change: PendingChange): string[] =>
  change.after.columns
    .map(columnPlace)
    .filter((place) => change.added.some(({ id }) => id === place.id) && !isShared(change, place))
    .map(({ title }) => title);

/** A column that left beside one that came may be the same column under another name. */
const droppedReasons = (change: PendingChange): string[] => {
  const { added, dropped, shared } = change;
  if (added.some((place) => shared.includes(place))) return [];
  const [newColumn] = newColumnsOf(change);
  const advice = newColumn
    ? `If it is now ${newColumn}, add --adopt ${argument(newColumn)}.`
    : 'If it has moved, pass its new module after the name of the migration.';
  return dropped.map(
    ({ title }) =>
      `${title} is no longer in the code, so its rows would stay as they are. ${advice}`,
  );
};

const reasonsOf = (comparison: Comparison, project: Project): string[] => {
  if (!needsMigration(comparison) || !isBreaking(comparison)) return [];
  const { after, changes, role } = comparison;
  const isOfColumns = changes.every(({ type, breaking }) => !breaking || type === 'column-type');
  const fields = after.fields
    .filter((field) => role !== 'transferred' || isShared(comparison, fieldPlace(field)))
    .map((field) => `${fieldPlace(field).title} ${FIELD_REASONS[field.kind]}`);
  const isNowhere = sqlPlacesOf(after).length + after.fields.length === 0;
  return [
    ...(isNowhere ? [`no column is known to store it by ${storeOf(after)}. ${NAME_COLUMNS}`] : []),
    ...(isOfColumns && sqlPlacesOf(after).length > 0
      ? []
      : [...fields, ...droppedReasons(comparison)]),
    ...columnReasons(comparison, project),
    ...reusedForms(comparison),
  ];
};

/** The breaking changes that the migration would not cover, each as a sentence. */
export const outOfReach = (project: Project, findings: readonly Finding[]): string[] => {
  const newEnums = project.comparisons.filter(({ role }) => role === 'new').map(({ name }) => name);
  const vanished = findings
    .filter(({ type }) => type === 'vanished')
    .map(({ enum: name, description, advice }) => {
      const newName = newEnums.find((each) => each !== name);
      const rename =
        newName && `If it is now ${newName}, add --rename ${argument(`${name}=${newName}`)}.`;
      return `${name}: ${description} ${rename ?? advice}`;
    });
  const manual = findings
    .filter((finding) => finding.manual)
    .map(({ enum: name, description, advice }) => `${name}: ${description} ${advice}`);
  const others = project.comparisons.flatMap((comparison) =>
    reasonsOf(comparison, project).map((reason) => `${comparison.name}: ${reason}`),
  );
  return [...new Set([...vanished, ...manual, ...others])].map(plain);
};

/** What a migration rightly leaves out, as far as the code shows. The user may know better. */
export const leftOutNotes = (change: PendingChange): string[] => {
  const { name, after, changes } = change;
  const hasAdditions = changes.some(({ type }) => type === 'added');
  if (
    hasAdditions &&
    sqlPlacesOf(after).length === 0 &&
    !after.fields.some(({ kind }) => kind === 'mongoose')
  )
    return [
      `No column is known for ${plain(name)}. If a CHECK or a native type lists its members, extend that yourself.`,
    ];
  const titles =
    isBreaking(change) || (hasAdditions && isConstrained(after)) ? newColumnsOf(change) : [];
  return titles.map((title) =>
    plain(
      `${title} is taken to be a new column, and is left alone. If it already holds rows, undo this run and repeat it with --adopt ${argument(title)}.`,
    ),
  );
};
