import type { CamelCase, KebabCase, PascalCase, ScreamingSnakeCase, SnakeCase } from 'type-fest';

// These conversions must give what type-fest's types say, so they follow its rules for words.

export type Cased<Key> = {
  snake: SnakeCase<Key>;
  camel: CamelCase<Key>;
  kebab: KebabCase<Key>;
  pascal: PascalCase<Key>;
  constant: ScreamingSnakeCase<Key>;
};

export type CaseName = keyof Cased<string>;

const isDigit = (character: string): boolean => character >= '0' && character <= '9';
const isLower = (text: string): boolean => text === text.toLowerCase();
export const isUpper = (text: string): boolean => text === text.toUpperCase();

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const uncapitalize = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

const wordsOf = (key: string, splitOnDigits: boolean): string[] =>
  key.split(/[\s\u0085_-]/).flatMap((run) => {
    const starts = [0];
    for (let index = 1; index < run.length; index++) {
      const [before, current] = [run.charAt(index - 1), run.charAt(index)];
      if (isDigit(before) || isDigit(current)) {
        if (splitOnDigits && isDigit(before) !== isDigit(current)) starts.push(index);
      } else if (isLower(before) && isUpper(current)) starts.push(index);
      // The last capital of a run begins the next word: XMLHttp.
      else if (isUpper(before) && isLower(current)) starts.push(index - 1);
    }
    return starts.map((start, word) => run.slice(start, starts[word + 1])).filter(Boolean);
  });

const delimited = (key: string, delimiter: string): string =>
  wordsOf(key, false)
    .map((word, index) => (index === 0 || /^[!-/:-@[-`{-~]/.test(word) ? word : delimiter + word))
    .join('')
    .toLowerCase();

export const camelCase = (key: string): string => {
  const joined = wordsOf(isUpper(key) ? key.toLowerCase() : key, true)
    .map((word) => capitalize(word.toLowerCase()))
    .join('');
  return uncapitalize(joined);
};

export const pascalCase = (key: string): string => capitalize(camelCase(key));

export const casings: Readonly<Record<CaseName, (key: string) => string>> = {
  snake: (key) => delimited(key, '_'),
  camel: camelCase,
  kebab: (key) => delimited(key, '-'),
  pascal: pascalCase,
  constant: (key) => delimited(key, '_').toUpperCase(),
};
