// Prints the benchmark as Markdown tables. Arguments choose tables by name, or rows by their words.
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { contendersOf, tables } from './tables.js';
import { runInTurns } from './turns.js';

const worker = fileURLToPath(new URL('worker.js', import.meta.url));

const statistics = {
  // Other load on the machine only ever adds time.
  least: (figures) => Math.min(...figures),
  median: (figures) => figures.toSorted((a, b) => a - b)[figures.length >> 1],
};

/** Our figure, and that of the best of the others. Each comes from its best process. */
async function measure(table, row, size) {
  const { rows, turns = 15, statistic = 'least', processes = 1, unit = 1 } = tables[table];
  const jobs = Array.from({ length: Number(process.env.BENCH_PROCESSES ?? processes) }).flatMap(
    () => contendersOf(rows[row]).map((_, contender) => ({ table, row, contender, size })),
  );
  const figures = (await runInTurns(worker, jobs, turns)).map(statistics[statistic]);
  const best = (isOurs) =>
    Math.min(...figures.filter((_, job) => (jobs[job].contender === 0) === isOurs)) / unit;
  return { ours: best(true), theirs: best(false) };
}

const rounded = (figure) =>
  figure < 9.95 ? figure.toFixed(1) : Math.round(figure).toLocaleString('en');
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

const wanted = process.argv.slice(2);
const isWanted = (table, { title }) =>
  wanted.length === 0 || wanted.some((word) => word === table || title.includes(word));

console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, ${process.platform}`,
);
for (const [table, { heading, sizes, rows }] of Object.entries(tables)) {
  if (!rows.some((row) => isWanted(table, row))) continue;
  const isCompared = rows.some(({ against }) => against);
  const columns = [
    heading,
    ...sizes.map((size) => size.toLocaleString('en')),
    ...(isCompared ? ['in brackets'] : []),
  ];
  console.log();
  printRow(columns);
  printRow(columns.map(() => '---'));
  for (const [index, row] of rows.entries()) {
    if (!isWanted(table, row)) continue;
    const cells = [];
    for (const size of sizes) {
      const { ours, theirs } = await measure(table, index, size);
      cells.push(row.against ? `${rounded(ours)} (${rounded(theirs)})` : rounded(ours));
    }
    printRow([row.title, ...cells, ...(isCompared ? [row.against] : [])]);
  }
}
console.log(`\nThis took ${Math.round(process.uptime())} s.`);
