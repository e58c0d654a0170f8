import { expect } from 'vitest';
import { enumCalls, flagsCalls } from './calls.js';
import { generateGroups } from './cases.js';
import { check } from './check.js';

// For exploring: TYPES_SEED=7 TYPES_ROUNDS=3 TYPES_ONLY='^(pick|enum\.keyOf)$' TYPES_EXAMPLES=10
const { TYPES_SEED, TYPES_ROUNDS, TYPES_ONLY, TYPES_EXAMPLES = 2, SHOW_FIGURES } = process.env;

const cut = (text) => (text.length > 400 ? `${text.slice(0, 400)}…` : text);

function printFailure({ source, real, message, line }) {
  const [summary, ...reasons] = message.split('\n').map((text) => cut(text.trim()));
  const lines = [
    ...source,
    real && `real: ${cut(real)}`,
    `line ${line}: ${summary}`,
    reasons.at(-1),
  ];
  return lines
    .filter(Boolean)
    .map((text) => `  ${text}\n`)
    .join('');
}

/** The shortest examples of each fault of each function. */
function report(failures) {
  const titleOf = ({ name, fault }) => `${name}: ${fault}`;
  return [...new Set(failures.map(titleOf))].sort().map((title) => {
    const all = failures.filter((failure) => titleOf(failure) === title);
    all.sort((left, right) => String(left.source).length - String(right.source).length);
    const distinct = all.filter(
      ({ message }, index) => all.findIndex((other) => other.message === message) === index,
    );
    return `## ${title} (${all.length})\n${distinct.slice(0, Number(TYPES_EXAMPLES)).map(printFailure).join('\n')}`;
  });
}

export async function expectAgreement(compiler, { seed, rounds }) {
  const settings = { seed: Number(TYPES_SEED ?? seed), rounds: Number(TYPES_ROUNDS ?? rounds) };
  const isWanted = ({ name }) => new RegExp(TYPES_ONLY ?? '').test(name);
  // There is time for a sample of all calls, or for all those of a few functions.
  const groups = generateGroups(settings.seed, settings.rounds).map((group) => ({
    ...group,
    calls: group.calls.filter((call) => (TYPES_ONLY ? isWanted(call) : call.isInSample)),
  }));
  const name = `agreement-${compiler}-${seed}`;
  const { failures, checked } = await check(name, compiler, groups);
  if (SHOW_FIGURES)
    console.log(`${compiler}: ${checked.length} calls checked, ${failures.length} failed`);

  const sections = report(failures.filter(isWanted));
  if (sections.length > 0)
    expect.fail(`Seed ${settings.seed}, .tmp/${name}/calls.ts\n\n${sections.join('\n')}`);
  const neverRun = Object.keys({ ...enumCalls, ...flagsCalls }).filter(
    (name) => isWanted({ name }) && !checked.includes(name),
  );
  expect(neverRun, 'generators whose calls all threw').toEqual([]);
}
