import { scratch } from '../../support/files.js';
import { compile } from '../compile.js';
import { claimsAbout, claimTypes } from './claims.js';
import { fixtures, imports, run } from './runtime.js';

const header = [
  'import "enumerant/globals";',
  ...Object.entries(imports).map(([module, names]) => `import { ${names} } from "${module}";`),
  'declare const maybe: boolean, perhaps: boolean;',
  ...`${fixtures}${claimTypes}`.split('\n'),
];

/** Any other error shows a mistake that the compiler may refuse, even if only one setting makes it. */
const isMiss = (error) => error.code?.startsWith('UNKNOWN_');

/** The lines that check one call, each with what an error on it means. None if it always throws. */
function linesFor(group, call) {
  const outcomes = run([...group.statements, ...call.statements], call.expression);
  if (outcomes.every(({ error }) => error)) return [];
  const mayBeRefused = outcomes.some(({ error }) => error && !isMiss(error));
  const claims = new Map();
  for (const { setting, result } of outcomes.filter(({ error }) => !error))
    for (const { real, declared } of claimsAbout(result))
      claims.set(`Belongs<${real}, ${declared}>`, {
        fault: 'wrong type',
        real: `${real} (${setting})`,
      });
  if (!call.mayBeAny)
    claims.set('Belongs<[typeof result], WithoutAny<typeof result>>', { fault: 'any' });
  return [
    {
      text: `{ ${call.statements.join(' ')} const result = ${call.expression};`,
      fault: 'not callable',
      mayBeRefused,
    },
    ...[...claims].map(([claim, meaning], index) => ({
      text: `type Claim${index} = ${claim};`,
      ...meaning,
    })),
    { text: '}' },
  ].map((line) => ({ ...line, group, call }));
}

/** Runs the calls, and has a compiler check the results. The program stays in `.tmp/<name>`. */
export async function check(name, compiler, groups) {
  const lines = [
    ...header.map((text) => ({ text })),
    ...groups.flatMap((group) => [
      { text: `() => { ${group.statements.join(' ')}`, fault: 'not callable', group },
      ...group.calls.flatMap((call) => linesFor(group, call)),
      { text: '};' },
    ]),
  ];
  const folder = scratch(name, { 'calls.ts': lines.map(({ text }) => text).join('\n') });
  const errors = await compile(compiler, folder, ['calls.ts'], {
    noEmit: true,
    skipLibCheck: true,
  });

  // The first error of a call or definition counts, since the others follow from it.
  const failed = new Set();
  const failures = [];
  for (const { file, line, message } of errors) {
    const { group, call, fault, real, mayBeRefused } = lines[line - 1] ?? {};
    if (file !== 'calls.ts' || !fault) throw new Error(`${file}:${line}: ${message}`);
    if (failed.has(group) || failed.has(call)) continue;
    failed.add(call ?? group);
    const source = [...group.statements, ...(call ? [...call.statements, call.expression] : [])];
    if (!mayBeRefused)
      failures.push({ name: (call ?? group).name, fault, source, real, message, line });
  }
  const checked = new Set(lines.flatMap(({ call }) => call ?? []));
  return { failures, checked: [...checked].map((call) => call.name) };
}
