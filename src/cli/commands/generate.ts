import { generateEnum } from '../../tools/generate/generate-enum.js';
import { quoted } from '../../tools/shared/misuse.js';
import type { Outcome } from '../report.js';

export type GenerateOptions = {
  readonly dir: string;
  readonly locale?: readonly string[];
};

export const generate = (
  name: string,
  keys: readonly string[],
  { dir, locale: locales = [] }: GenerateOptions,
): Outcome => {
  const paths = generateEnum(name, keys, dir, locales);
  return {
    exitCode: 0,
    text: paths.map((path) => `Wrote ${quoted(path)}.\n`).join(''),
    json: { ok: true, files: paths },
  };
};
