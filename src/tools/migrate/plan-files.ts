import { isRepeatable } from '../../dialects/forms.js';
import type { Migration } from '../../dialects/planner.js';
import { PLANNERS } from '../../dialects/planners.js';
import { columnPlace } from '../discover/places.js';
import { nextRevision } from '../lock/compare/record.js';
import type { Settings } from '../lock/entry.js';
import type { MappingArgument } from '../lock/mappings.js';
import type { Project } from '../lock/project.js';
import { Misuse } from '../shared/misuse.js';
import type { FileToWrite } from '../shared/write-files.js';
import type { Address } from '../verify/address.js';
import { planOnDevelopment, type CheckedPlan } from './development/index.js';
import type { Refusal } from './development/refusal.js';
import { draftOf } from './files.js';
import { headingOf } from './heading.js';
import { migrationsOf, withTables, type PendingChange } from './migrations.js';
import { replacementsOf } from './removals.js';
import { outputOf, settingsOf } from './settings.js';

export type PlanSettings = Settings & {
  readonly vouch?: readonly string[];
  /** The database to run the checks on. */
  readonly development?: Address | undefined;
  /** Whether the script keeps its checks all the same. */
  readonly guarded?: boolean;
};

export type PlannedFiles = {
  readonly settings: Settings;
  readonly migrations: readonly Migration[];
  readonly files: readonly FileToWrite[];
  /** The mark that each column gets, by the id of its place. */
  readonly marks: ReadonlyMap<string, string>;
  readonly notes: readonly string[];
};

const CHECKS_ITSELF =
  'It checks the database first, and changes nothing if something is in the way.';
const ABOUT_DEV_URL =
  'Most of this script is checks. With --dev-url <url>, enumerant migrate runs them on a development database instead, and writes a few lines of plain SQL.';

const marksOf = (migrations: readonly Migration[], isPlain: boolean): Map<string, string> =>
  new Map(
    migrations
      .filter((each) => !(isPlain ? isRepeatable(each) : each.conversion.isIdentity))
      .flatMap(({ columns, mark }) => columns.map((column) => [columnPlace(column).id, mark.text])),
  );

const withDialectOf = (address: Address | undefined, settings: Settings): Settings => {
  if (!address) return settings;
  if ((settings.dialect ?? address.dialect) === address.dialect)
    return { ...settings, dialect: address.dialect };
  throw new Misuse(
    `--dev-url is for ${address.dialect}, but the migration is for ${settings.dialect}.`,
    'Correct the URL or --dialect. For several databases, keep a lock file for each with --lock.',
  );
};

/** Plans one migration for these changes, and gives its files. Nothing is written. */
export const planFiles = async (
  name: string,
  project: Project,
  changes: readonly PendingChange[],
  mappings: readonly MappingArgument[],
  request: PlanSettings,
): Promise<PlannedFiles | { refusal: Refusal }> => {
  const { development: address, guarded: isGuarded = false, vouch = [] } = request;
  const given = settingsOf(request, project);
  if (changes.length === 0)
    return { settings: given, migrations: [], files: [], marks: new Map(), notes: [] };
  const output = outputOf(withDialectOf(address, given), project.folder, changes);
  const { dialect, settings } = output;
  const named = changes.flatMap((change) =>
    migrationsOf(change, dialect, {
      replacements: replacementsOf(change, mappings),
      revision: nextRevision(project, change.name),
    }).map((migration) => ({ name: change.name, migration })),
  );
  const declared = named.map(({ migration }) => migration);
  const draft = draftOf(output, {
    name,
    migrations: withTables(project, dialect, declared),
    vouch,
  });

  const checked: CheckedPlan = address
    ? await planOnDevelopment({ ...draft, address, project, changes, isGuarded })
    : { migrations: draft.migrations };
  if ('refusal' in checked) return checked;
  const { migrations, plain } = checked;
  const isPlain = plain !== undefined;
  const steps = plain?.steps ?? PLANNERS[dialect.name].migrate(migrations, draft.options);
  const aboutFlag = address || isGuarded || steps.length === 0 ? [] : [ABOUT_DEV_URL];
  const heading = [...headingOf(named, plain?.locks ?? CHECKS_ITSELF), ...aboutFlag];
  return {
    settings,
    migrations,
    files: steps.length > 0 ? draft.files({ heading, steps, migrations, isPlain }) : [],
    marks: marksOf(migrations, isPlain),
    notes: plain?.notes ?? aboutFlag,
  };
};
