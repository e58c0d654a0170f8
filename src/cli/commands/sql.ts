import { formatPlan, planCreation, planMigration } from '../../migrations/plan.js';
import type { Column } from '../../storage/places.js';
import type { Dialect } from '../../migrations/sql/text.js';
import { declaredFor, readDeclaration } from '../declarations.js';
import { Misuse, quoted } from '../misuse.js';
import { openProject, type Pairing, type ProjectOptions } from '../project.js';
import type { Outcome } from '../report.js';

export type SqlOptions = ProjectOptions & {
  readonly dialect: Dialect;
  readonly enum?: string;
  readonly type?: string;
  readonly schema?: string;
  readonly create?: boolean;
  readonly replace?: readonly string[];
  readonly columns: readonly Column[];
};

const choose = (pairings: readonly Pairing[], name: string | undefined): Pairing => {
  const present = pairings.filter(({ after }) => after);
  const chosen = present.filter((pairing) => name === undefined || pairing.name === name);
  if (chosen.length === 1) return chosen[0] as Pairing;
  throw new Misuse(
    name === undefined
      ? `The modules export ${present.length} enums.`
      : `The modules export no enum named ${quoted(name)}.`,
    `Pass --enum with one of: ${present.map((pairing) => quoted(pairing.name)).join(', ')}.`,
  );
};

export const sql = async (paths: readonly string[], options: SqlOptions): Promise<Outcome> => {
  const { dialect, type, schema, columns } = options;
  if (type === undefined && columns.length === 0) {
    throw new Misuse(
      'Nothing says where the enum is stored.',
      'Pass --type for a native PostgreSQL type, or --table and --column.',
    );
  }
  const { lock, pairings } = await openProject(paths, options);
  const { name, lockedName, before, after, renames } = choose(pairings, options.enum);
  const current = (after as NonNullable<typeof after>).snapshot;
  const target = { dialect, type, schema, columns };

  const declared = (options.replace ?? []).map((text) => readDeclaration('--replace', text, lock));
  if (declared.some((each) => each.name !== lockedName || each.key === undefined)) {
    throw new Misuse(
      `A --replace is not about a member of ${quoted(lockedName)}.`,
      'Write --replace Enum.OLD_KEY=NEW_KEY.',
    );
  }
  const replacements = Object.fromEntries(
    Object.entries(declaredFor(lockedName, declared)).map(([key, replacement]) => [
      key,
      replacement || null,
    ]),
  );

  const steps =
    options.create || !before?.snapshot.members.length
      ? planCreation(current, target)
      : planMigration(before.snapshot, current, { ...target, renames, replacements });
  return {
    exitCode: 0,
    text: formatPlan(steps) || '-- Nothing to migrate.\n',
    json: { ok: true, enum: name, steps },
  };
};
