import { lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDefinition } from '../../core/read-definition.js';
import { casings } from '../../toolkit/casing.js';
import { defaultLabel } from '../../toolkit/labels.js';
import { checkLocale } from '../../toolkit/localize.js';
import { Misuse, quoted } from '../../tools/shared/misuse.js';
import type { Outcome } from '../report.js';

export type GenerateOptions = {
  readonly dir: string;
  readonly locale?: readonly string[];
};

const literal = (text: string): string =>
  `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))}'`;

const propertyName = (key: string): string => {
  // Written plainly, with or without quotes, this name would set the prototype.
  if (key === '__proto__') return `[${literal(key)}]`;
  return /^[a-z_$][\w$]*$/i.test(key) ? key : literal(key);
};

/** An object, whose members an editor can rename, unless it would move names such as `404` to the front. */
const definitionText = (keys: readonly string[]): string => {
  const inObject = Object.keys(Object.fromEntries(keys.map((key) => [key, key])));
  if (inObject.some((key, index) => key !== keys[index]))
    return `[${keys.map(literal).join(', ')}]`;
  return `{\n${keys.map((key) => `    ${propertyName(key)}: ${literal(key)},\n`).join('')}  }`;
};

const moduleText = (name: string, keys: readonly string[]): string =>
  `import { defineEnum, type EnumValue } from 'enumerant';

export const ${name} = defineEnum(
  ${definitionText(keys)},
  { name: '${name}' },
);
export type ${name} = EnumValue<typeof ${name}>;
`;

export const generate = (
  name: string,
  keys: readonly string[],
  { dir, locale: locales = [] }: GenerateOptions,
): Outcome => {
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
  const files = new Map([
    [`${stem}.ts`, moduleText(name, keys)],
    ...locales.map(
      (locale) =>
        [
          `${stem}.${checkLocale(locale)}.json`,
          `${JSON.stringify({ [name]: labels }, null, 2)}\n`,
        ] as const,
    ),
  ]);

  const paths = [...files.keys()];
  const existing = paths.filter((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (existing.length > 0)
    throw new Misuse(
      `${existing.map(quoted).join(' and ')} would be overwritten.`,
      'Use another name or --dir.',
    );
  mkdirSync(dir, { recursive: true });
  for (const [path, text] of files) writeFileSync(path, text, { flag: 'wx' });
  return {
    exitCode: 0,
    text: paths.map((path) => `Wrote ${quoted(path)}.\n`).join(''),
    json: { ok: true, files: paths },
  };
};
