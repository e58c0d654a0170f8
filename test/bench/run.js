// Prints the benchmark tables as Markdown. Arguments choose among the sections.
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { libraries, peers } from './libraries.js';
import { inputCounts, shapes } from './tables.js';
import { runInTurns } from './turns.js';

const SIZES = [8, 250, 5000];
const PROCESSES = Number(process.env.BENCH_PROCESSES ?? 5);
const worker = fileURLToPath(new URL('worker.js', import.meta.url));
const names = Object.keys(libraries);

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
// Other load on the machine only ever adds time.
const least = (numbers) => Math.min(...numbers);

const summarise = (records, statistic) =>
  Object.fromEntries(
    Object.keys(records[0]).map((figure) => [
      figure,
      statistic(records.map((record) => record[figure])),
    ]),
  );

/** The figures of each library: `statistic` over a process's turns, then the best process. */
async function runLibraries(chosen, job, { turns = 30, statistic = least } = {}) {
  const jobs = Array.from({ length: PROCESSES }, () => chosen)
    // enum-plus looks up by linear search: far from the fastest, and minutes to repeat.
    .flatMap((round, index) =>
      round.filter((library) => index === 0 || job.job !== 'lookups' || library !== 'enum-plus'),
    )
    .map((library) => ({ ...job, library }));
  const figures = (await runInTurns(worker, jobs, turns)).map((all) => summarise(all, statistic));
  return Object.fromEntries(
    chosen.map((library) => [
      library,
      summarise(
        figures.filter((_, index) => jobs[index].library === library),
        least,
      ),
    ]),
  );
}

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const heading = (title, ...columns) => {
  console.log(`\n${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
};
const rounded = (number) =>
  number < 100 ? number.toFixed(1) : Math.round(number).toLocaleString('en');
const against = (ratio, target) => (ratio > target ? `**${ratio.toFixed(2)}**` : ratio.toFixed(2));

async function lookupTable(enums, inputs) {
  const operations = ['has', 'from', 'keyOf', 'has, miss', 'tryFrom, miss'];
  // A linear search of the long list would take minutes.
  const chosen = names.filter((name) => inputs === inputCounts.short || name !== 'enum-plus');
  const rivals = peers.filter((peer) => chosen.includes(peer));
  heading(
    `${enums} through one call site, ${inputs} inputs: ns for \`has\`, then our time over the fastest peer's (bold misses the target)`,
    'values',
    'members',
    ...chosen,
    'target',
    ...operations,
  );
  for (const shape of Object.keys(shapes)) {
    for (const size of SIZES) {
      const times = await runLibraries(chosen, { job: 'lookups', shape, size, enums, inputs });
      const target = shape === 'small' && size <= 250 ? 0.6 : 1;
      const ratio = (operation) =>
        times.enumerant[operation] / least(rivals.map((peer) => times[peer][operation]));
      row(
        shape,
        size,
        ...chosen.map((name) => rounded(times[name].has)),
        target,
        ...operations.map((operation) => against(ratio(operation), target)),
      );
    }
  }
}

const sections = {
  async lookups() {
    for (const enums of [1, 20]) {
      for (const inputs of Object.values(inputCounts)) await lookupTable(enums, inputs);
    }
  },

  async conveniences() {
    heading(
      'Reading a member, `coerce` and `by`, in ns',
      'values',
      'members',
      'read',
      'frozen object',
      'coerce',
      'over Map (1.5)',
      'by',
      'over Map (3)',
    );
    for (const shape of Object.keys(shapes)) {
      for (const size of SIZES) {
        const job = { job: 'conveniences', shape, size, inputs: inputCounts.short };
        const { enumerant: times } = await runLibraries(['enumerant'], job);
        row(
          shape,
          size,
          rounded(times.read),
          rounded(times['frozen read']),
          rounded(times.coerce),
          against(times.coerce / times['Map by value'], 1.5),
          rounded(times.by),
          against(times.by / times['Map by code'], 3),
        );
      }
    }
  },

  async defining() {
    const definers = names.filter((name) => name !== 'helpersOf' && name !== 'empty call');
    heading(
      'Defining one enum: µs / kB kept',
      'members',
      ...definers,
      'time over enum-plus (0.5)',
      'heap over enum-plus (0.5)',
    );
    for (const size of [...SIZES, 10_000, 100_000]) {
      const costs = await runLibraries(
        definers,
        { job: 'defining', size },
        { turns: 7, statistic: median },
      );
      const ratio = (figure) => against(costs.enumerant[figure] / costs['enum-plus'][figure], 0.5);
      row(
        size,
        ...definers.map(
          (name) => `${rounded(costs[name].microseconds)} / ${rounded(costs[name].bytes / 1000)}`,
        ),
        ratio('microseconds'),
        ratio('bytes'),
      );
    }
  },
};

console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, ${process.platform}`,
);
const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(sections)) await sections[name]();
