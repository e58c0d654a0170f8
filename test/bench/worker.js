// One contender of one row at one size, so that no other code shapes how the engine compiles it.
import { timerOf } from './measure.js';
import { contendersOf, tables } from './tables.js';
import { takeTurns } from './turns.js';

const { table, row, contender, size } = JSON.parse(process.argv[2]);
const prepared = await contendersOf(tables[table].rows[row])[contender](size);
takeTurns(prepared.measure ?? timerOf(prepared));
