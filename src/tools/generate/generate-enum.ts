import { lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDefinition } from '../../core/read-definition.js';
import { casings } from '../../toolkit/casing.js';
import { defaultLabel } from '../../toolkit/labels.js';
import { checkLocale } from '../../toolkit/localize.js';
import { Misuse, quoted } from '../shared/misuse.js';
import { moduleText } from './module-text.js';

/** Writes the module of a new enum, and a file of labels for each locale. Returns their paths. */
export const generateEnum = (
  name: string,
  keys: readonly string[],
  dir: string,
  locales: readonly string[],
): string[] => {
  // No reserved word starts with a capital.
  if (!/^\p{Lu}\p{ID_Continue}*$/u.test(name) || name === 'EnumValue') {
    throw new Misuse(
      `${quoted(name)} cannot be the name of an enum.`,
      'Use an identifier that starts with a capital, such as OrderStatus.',
    );
  }
  const { members } = readDefinition(keys, { name });
  const labels = Object.fromEntries(
    members.map((member) => [member.key, { label: defaultLabel(member) }]),
  );
  const stem = join(dir, casings.kebab(name));
  const files = new Map([[`${stem}.ts`, moduleText(name, keys)]]);
  for (const locale of locales)
    files.set(
      `${stem}.${checkLocale(locale)}.json`,
      `${JSON.stringify({ [name]: labels }, null, 2)}\n`,
    );

  const paths = [...files.keys()];
  const existing = paths.filter((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (existing.length > 0)
    throw new Misuse(
      `${existing.map(quoted).join(' and ')} would be overwritten.`,
      'Use another name or --dir.',
    );
  mkdirSync(dir, { recursive: true });
  for (const [path, text] of files) writeFileSync(path, text, { flag: 'wx' });
  return paths;
};
