import { formatPlan } from '../../migrations/plan.js';
import { openProject, requireEnums, type ProjectOptions } from '../../tools/lock/project.js';
import { planSingleEnum, type SingleEnumOptions } from '../../tools/migrate/single-enum.js';
import { Misuse } from '../../tools/shared/misuse.js';
import type { Outcome } from '../report.js';

export type SqlOptions = ProjectOptions & SingleEnumOptions;

export const sql = async (paths: readonly string[], options: SqlOptions): Promise<Outcome> => {
  if (options.type === undefined && options.columns.length === 0) {
    throw new Misuse(
      'Nothing says where the enum is stored.',
      'Pass --type for a native PostgreSQL type, or --table and --column. For all columns that the lock file knows, run enumerant migrate.',
    );
  }
  const project = requireEnums(await openProject(paths, options), paths);
  const { name, steps } = planSingleEnum(project, options);
  return {
    exitCode: 0,
    text: formatPlan(steps) || '-- Nothing to migrate.\n',
    json: { ok: true, enum: name, steps },
  };
};
