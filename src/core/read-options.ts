import { fail, type Fault } from './error.js';
import { isRecord, isText } from './guards.js';
import { refusal, type Miss } from './refusals.js';
import type { AttributeValues } from './table.js';
import { listOf, printable, show, titleOf } from './wording.js';

export type Options = {
  readonly name?: string | undefined;
  readonly aliases?: Readonly<Record<string, string>>;
  readonly duplicates?: 'alias';
  readonly attributeDefaults?: AttributeValues;
};

/** Throws for a fault in a definition or its options. The problem follows "Cannot define Color:". */
export const failToDefine: (options: Options, miss: Miss) => never = (options, miss) =>
  fail(
    refusal(options, {
      code: 'INVALID_DEFINITION',
      ...miss,
      problem: `Cannot define ${titleOf(options.name)}: ${miss.problem}.`,
    }),
  );

/** For a name that cannot stay. The details may say what was expected, or give another code. */
export const refuseName = (options: Options, name: unknown, details: Partial<Miss>): never =>
  failToDefine(options, {
    expected: 'another name',
    resolution: 'Rename it.',
    input: name,
    ...details,
  } as Miss);

/** What an option may be, and the same in words. */
export type Rule = readonly [accepts: (input: unknown) => boolean, expected: string];

export type Rules = Readonly<Record<string, Rule>>;

type BadOption = Pick<Fault, 'problem' | 'expected'> & { input: unknown; resolution?: string };

/** The first option that is unknown or breaks its rule. One that is `undefined` counts as absent. */
export const findBadOption = (options: object, rules: Rules): BadOption | undefined => {
  for (const [option, input] of Object.entries(options)) {
    if (input === undefined) continue;
    if (!Object.hasOwn(rules, option)) {
      return {
        problem: `${show(option)} is not an option`,
        expected: listOf(Object.keys(rules), printable),
        input: option,
      };
    }
    const [accepts, expected] = rules[option] as Rule;
    if (!accepts(input)) {
      return {
        problem: `the value of ${show(option)} is ${show(input)}`,
        expected,
        resolution: `Pass ${expected}.`,
        input,
      };
    }
  }
  return undefined;
};

/** A checked copy of the options of `defineEnum`. */
export const readOptions = (given: unknown): Options => {
  const options: Options = { ...(given as object) };
  const miss =
    given && isText(given)
      ? {
          problem: `${show(given)} is not an option`,
          expected: 'a plain object',
          resolution: `Pass { name: '${printable(given)}' }.`,
          input: given,
        }
      : findBadOption(options, {
          name: [isText, 'a string'],
          aliases: [isRecord, 'a plain object'],
          duplicates: [(input) => input === 'alias', "'alias'"],
          attributeDefaults: [isRecord, 'a plain object'],
        });
  if (miss) failToDefine(options, miss);
  return options;
};
