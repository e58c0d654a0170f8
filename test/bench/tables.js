// A row has `ours` and perhaps `theirs`, of which the best counts. Each takes a size, and gives
// either what `timerOf` takes or its own `measure`.
import { defining } from './cases/defining.js';
import { flags } from './cases/flags.js';
import { lookups } from './cases/lookups.js';
import { match } from './cases/match.js';
import { storage, toolkit } from './cases/per-row.js';
import { refusals, throws } from './cases/refusals.js';

const sizes = [8, 250, 5000];

export const tables = {
  lookups: { heading: 'lookups, ns', sizes, rows: lookups, processes: 2 },
  operations: {
    heading: 'operations, ns',
    sizes,
    rows: [...match, ...toolkit, ...storage, ...refusals],
  },
  flags: { heading: 'flags, ns', sizes: [8, 32], rows: flags, processes: 2 },
  throws: {
    heading: 'a throw after the first, µs',
    sizes: [...sizes, 100_000],
    rows: throws,
    unit: 1000,
  },
  // A median, since the collector makes single turns too good as well as too bad.
  defining: {
    heading: 'defining',
    sizes,
    rows: defining,
    unit: 1000,
    turns: 5,
    statistic: 'median',
  },
};

export const contendersOf = ({ ours, theirs = [] }) => [ours, ...theirs];
