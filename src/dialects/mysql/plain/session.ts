import { readableText } from '../migration/script.js';
import { SETTINGS } from '../migration/session.js';

/** Plain SQL cannot raise an error, but the server quotes a setting's bad value, up to any comma. */
export const failIfAny = (problem: string, rows: string): string =>
  `SET sql_mode = IFNULL((SELECT ${readableText(problem)}\n  FROM ${rows} LIMIT 1), @@sql_mode)`;

/** Fixes the settings that these statements rely on, and restores them for whatever runs next. */
export const withSettings = (statements: readonly string[], convertsLists: boolean): string[] => {
  const needsCharacterSet = convertsLists || statements.some((each) => /[^\0-~]/.test(each));
  const names: (keyof typeof SETTINGS)[] = ['sql_mode'];
  if (needsCharacterSet) names.push('character_set_client', 'collation_connection');
  if (convertsLists) names.push('group_concat_max_len');
  return [
    `SET ${names.map((name) => `@old_${name} = @@${name}, ${name} = ${SETTINGS[name]}`).join(', ')}`,
    ...statements,
    `SET ${names.map((name) => `${name} = @old_${name}`).join(', ')}`,
  ];
};
