import { arrayOf } from './block.js';
import { patternList } from './routines/dependents.js';

// The patterns that tell which uses of a column a change of numbers could affect.

const escaped = (text: string): string => text.replace(/[\\^$.|?*+()[\]{}@]/g, '\\$&');
const anyOf = (patterns: readonly string[]): string =>
  `(?:${patterns.length > 0 ? patterns.join('|') : '(?!)'})`;
const inQuotes = (text: string): string => escaped(text.replaceAll("'", "''"));

const CAST = String.raw`(?:::(?:character varying|double precision|[\w."]+)(?:\[\])?)?`;
const COLUMN = String.raw`(?:\(@column@\)::\w+|@column@)`;
// A comparison is only whole if no operator binds to either end of it.
const CONDITION_START = String.raw`(?:[(,;]|\m(?:WHERE|AND|OR|NOT|IF|ELSIF|WHEN|SET|THEN|BEGIN))\s*`;
const CONDITION_END = String.raw`(?=\s*(?:[),;]|$|(?:AND|OR|THEN|WHERE|ORDER|GROUP|LIMIT)\M))`;

/** Uses that mean the same afterwards: tests for NULL, for a change, or for a form that stays. */
const harmlessUses = (unchanged: readonly string[], isFlags: boolean): string => {
  const form = anyOf(
    unchanged.map(
      (text) => `(?:'${inQuotes(text)}'${CAST}${/^\d+$/.test(text) ? `|${text}` : ''})`,
    ),
  );
  const list = String.raw`${form}(?:\s*,\s*${form})*`;
  const comparisons = isFlags
    ? [String.raw`\(${COLUMN}\s*&\s*${form}\)\s*(?:=|<>|>)\s*0`]
    : [
        String.raw`${COLUMN}\s*(?::?=|<>|!=)\s*${form}`,
        String.raw`${COLUMN}\s+(?:NOT\s+)?IN\s*\(${list}\)`,
        String.raw`${COLUMN} (?:= ANY|<> ALL) \(\(?ARRAY\[${list}\](?:\)${CAST})?\)`,
        String.raw`${form} = ANY \(${COLUMN}\)`,
      ];
  const whole = anyOf([
    ...comparisons,
    String.raw`${COLUMN}\s+IS\s+(?:NOT\s+)?NULL`,
    String.raw`(?=(?:old|new)\.)(?:@column@|\w+\.\*)\s*(?:=|<>|!=|IS\s+(?:NOT\s+)?DISTINCT\s+FROM)\s*(?=(?:old|new)\.)(?:@column@|\w+\.\*)`,
  ]);
  return anyOf([
    `${CONDITION_START}${whole}${CONDITION_END}`,
    String.raw`\mcount\((?:DISTINCT )?@column@\)`,
    // PostgreSQL prints GROUP BY on a line of its own.
    String.raw`\n  GROUP BY [\w.", ]+(?=[\n;])`,
    String.raw`\mRETURN\s+(?:NEW|OLD|coalesce\s*\(\s*NEW\s*,\s*OLD\s*\))\s*;`,
  ]);
};

/** The patterns ignore case, so a form only counts as unchanged if no changed one is spelt like it. */
const withoutLookalikes = (unchanged: readonly string[], changed: readonly string[]): string[] => {
  const folded = new Set(changed.map((form) => form.toLowerCase()));
  return unchanged.filter((form) => !folded.has(form.toLowerCase()));
};

/** Any other use of the column or of a whole row could stand for a member. */
export const columnPatterns = (
  unchanged: readonly string[],
  changed: readonly string[],
  isFlags: boolean,
): string => {
  const renamedInFrom = String.raw`\m(?:FROM|JOIN) \(*[\w."]+ [\w"]+\(`;
  const wholeRow = String.raw`\m(?:NEW|OLD)\M(?!\.\w|\.")`;
  const insertByPosition = String.raw`\mINSERT\s+INTO\s+@table@\s+(?:VALUES|SELECT|TABLE|WITH)\M`;
  return arrayOf(
    patternList({
      harmless: harmlessUses(withoutLookalikes(unchanged, changed), isFlags),
      harmfulIfParsed: String.raw`@column@|\.\*|${renamedInFrom}`,
      harmfulIfText: `@column@|${wholeRow}|${insertByPosition}`,
    }),
  );
};
