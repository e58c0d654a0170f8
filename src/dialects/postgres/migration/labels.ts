import { storedOf, type EnumSnapshot } from '../../../snapshots/snapshot-format.js';
import type { Migration } from '../../planner.js';
import { checkLabel } from '../labels.js';
import { quote } from './block.js';

export const labelsIn = (snapshot: EnumSnapshot): string[] =>
  snapshot.members.map(storedOf).map(checkLabel);

/** What becomes of the labels of a native type. */
export type LabelPlan = {
  readonly before: readonly string[];
  readonly after: readonly string[];
  /** From old label to new, in the old order, for those that the type can keep. */
  readonly kept: ReadonlyMap<string, string>;
  /** Labels of members that were removed or merged. */
  readonly removed: readonly string[];
  /** Old names that the codec reads, and that the type may or may not still have. */
  readonly aliases: readonly string[];
  readonly added: readonly string[];
  readonly changesOrder: boolean;
};

export const labelPlanOf = (migration: Migration): LabelPlan => {
  const { forms } = migration.conversion;
  const [before, after] = [labelsIn(migration.before), labelsIn(migration.after)];
  const sourceCounts = new Map<unknown, number>();
  for (const label of before) {
    const target = forms.get(label);
    sourceCounts.set(target, (sourceCounts.get(target) ?? 0) + 1);
  }
  const kept = new Map(
    before.flatMap((label) => {
      const now = forms.get(label);
      return typeof now === 'string' && (now === label || sourceCounts.get(now) === 1)
        ? [[label, now] as const]
        : [];
    }),
  );
  const [old, survivors] = [new Set(before), new Set(kept.values())];
  const order = Array.from(survivors);
  return {
    before,
    after,
    kept,
    removed: before.filter((label) => !kept.has(label)),
    aliases: Array.from(forms.keys())
      .map(String)
      .filter((form) => !old.has(form)),
    added: after.filter((label) => !survivors.has(label)),
    changesOrder: after
      .filter((label) => survivors.has(label))
      .some((label, index) => label !== order[index]),
  };
};

/** PostgreSQL can neither drop nor move a label. */
export const needsReplacement = ({ conversion }: Migration, plan: LabelPlan): boolean =>
  plan.removed.length > 0 || plan.changesOrder || conversion.losesAlias;

/** An unused name that frees a label's own. It may show in an error, so it holds the label if that fits. */
export const temporaryLabel = ({ before, after, aliases }: LabelPlan, label: string): string => {
  const all = [...before, ...aliases, ...after];
  const readable = `${label} (old)`;
  if (new TextEncoder().encode(readable).length <= 63 && !all.includes(readable)) return readable;
  let numbered = `enumerant_${all.indexOf(label)}`;
  while (all.includes(numbered)) numbered += '_';
  return numbered;
};

export const renameLabel = (type: string, from: string, to: string): string =>
  `ALTER TYPE ${type} RENAME VALUE ${quote(from)} TO ${quote(to)}`;

export const renamesOf = ({ kept }: LabelPlan): [from: string, to: string][] =>
  Array.from(kept).filter(([from, to]) => from !== to);

export const renameLabels = (type: string, plan: LabelPlan): string[] => {
  const renames = renamesOf(plan);
  if (!renames.some(([, to]) => plan.kept.has(to)))
    return renames.map(([from, to]) => renameLabel(type, from, to));
  // A swap goes through temporary names.
  return [
    ...renames.map(([from]) => renameLabel(type, from, temporaryLabel(plan, from))),
    ...renames.map(([from, to]) => renameLabel(type, temporaryLabel(plan, from), to)),
  ];
};

export const addLabels = (type: string, { after, added, kept }: LabelPlan): string[] =>
  added.map((label) => {
    const previous = after[after.indexOf(label) - 1];
    const place =
      previous === undefined
        ? `BEFORE ${quote(Array.from(kept.values())[0])}`
        : `AFTER ${quote(previous)}`;
    return `ALTER TYPE ${type} ADD VALUE IF NOT EXISTS ${quote(label)} ${place}`;
  });
