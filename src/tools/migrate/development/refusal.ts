import { argument, plain } from '../../shared/misuse.js';
import type { WrongState } from './state.js';

/** Why nothing was written. `vouch` has the names that would each take a reason away. */
export type Refusal = {
  readonly problem: string;
  readonly reasons: readonly string[];
  readonly resolution: string;
  readonly vouch: readonly string[];
};

/** What the user vouches for if the database was created from the present schema. */
export const WITHOUT_MARKS = 'migrations';

const flagsFor = (names: readonly string[]): string =>
  names.map((name) => `--vouch ${argument(name)}`).join(' ');

export const refusalForState = ({ side, reasons, lacksOnlyMarks }: WrongState): Refusal => {
  const vouch = lacksOnlyMarks ? [WITHOUT_MARKS] : [];
  const catchUp = lacksOnlyMarks
    ? `If it was created from the present schema instead, run this command again with: ${flagsFor(vouch)}`
    : 'If there are none, alter it or the code until enumerant verify finds no difference.';
  return {
    problem: `the development database is ${side === 'ahead' ? 'ahead of' : 'behind'} the lock file`,
    reasons,
    resolution:
      side === 'ahead'
        ? 'Create it again from the migrations that you have committed, without pushing or synchronizing the changed code.'
        : `Apply the pending migrations to it. ${catchUp}`,
    vouch,
  };
};

/** A check that can be vouched for names each flag as `--vouch "name"`. */
const namesIn = (message: string): string[] =>
  [...message.matchAll(/--vouch "((?:[^"]|"")*)"/g)].map(([, name = '']) =>
    name.replaceAll('""', '"'),
  );

/** A script stops at its first refusal, so it is run with more and more vouched for, to learn them all. */
export const refusalForChecks = async (
  given: readonly string[],
  runChecks: (vouch: readonly string[]) => Promise<string | undefined>,
): Promise<Refusal | undefined> => {
  const reasons: string[] = [];
  const vouched = new Set(given);
  let message = await runChecks(given);
  while (message !== undefined) {
    const reason = plain(message.replace(/Nothing was changed\. ?/, '').trim());
    if (!reasons.some((earlier) => earlier.includes(reason))) reasons.push(reason);
    const names = namesIn(message).filter((name) => !vouched.has(name));
    if (names.length === 0) break;
    for (const name of names) vouched.add(name);
    message = await runChecks([...vouched]);
  }
  if (reasons.length === 0) return undefined;
  // An object that is vouched for may still fail when it is created again, and then no flag helps.
  const words = message?.split(/[\s"`.()]+/) ?? [];
  const vouch = [...vouched].filter((name) => !given.includes(name) && !words.includes(name));
  const mend =
    'Mend that in a migration of your own, apply it to the development database, and try again.';
  return {
    problem: 'the migration stops on the development database',
    reasons,
    resolution:
      vouch.length > 0
        ? `${mend}\nIf an object needs no change, or you mend it afterwards, add its flag to this command:\n  ${flagsFor(vouch)}`
        : mend,
    vouch,
  };
};
