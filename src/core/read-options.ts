import { fail } from './error.js';
import { isRecord, isText } from './guards.js';
import { refusal, type Miss } from './refusals.js';
import type { AttributeValues } from './table.js';
import { listOf, printable, show, titleOf } from './wording.js';

export type Options = {
  readonly name?: string;
  readonly aliases?: Readonly<Record<string, string>>;
  readonly duplicates?: 'alias';
  readonly attributeDefaults?: AttributeValues;
};

/** Throws for a fault in a definition or its options. The problem follows "Cannot define Color:". */
export function failToDefine(options: Options, miss: Miss): never {
  const problem = `Cannot define ${titleOf(options.name)}: ${miss.problem}.`;
  fail(refusal(options, { code: 'INVALID_DEFINITION', ...miss, problem }));
}

type Rule = readonly [accepts: (input: unknown) => boolean, expected: string];

const RULES: Readonly<Record<string, Rule>> = {
  name: [isText, 'a string'],
  aliases: [isRecord, 'a plain object'],
  duplicates: [(input) => input === 'alias', "'alias'"],
  attributeDefaults: [isRecord, 'a plain object'],
};

/** A checked copy of the options of `defineEnum`. */
export const readOptions = (given: unknown): Options => {
  const options: Options = { ...(given as object) };
  if (given && isText(given)) {
    failToDefine(options, {
      problem: `${show(given)} is not an option`,
      expected: 'a plain object',
      resolution: `Pass { name: '${printable(given)}' }.`,
      input: given,
    });
  }
  for (const [option, input] of Object.entries(options)) {
    if (input === undefined) continue;
    if (!Object.hasOwn(RULES, option)) {
      failToDefine(options, {
        problem: `${show(option)} is not an option`,
        expected: listOf(Object.keys(RULES), printable),
        input,
      });
    }
    const [accepts, expected] = RULES[option] as Rule;
    if (!accepts(input)) {
      failToDefine(options, {
        problem: `the value of ${show(option)} is ${show(input)}`,
        expected,
        resolution: `Pass ${expected}.`,
        input,
      });
    }
  }
  return options;
};
