// Prints what a row costs, in nanoseconds of CPU time and as a multiple of one Map lookup.
// Run it after a build: node test/storage/profile.js
import { defineEnum } from 'enumerant';
import { enumAttribute, withEnums } from 'enumerant/model';
import { enumCodec } from 'enumerant/storage';

const ROWS = 1024;
const ROUNDS = 7;

function casesOf(size) {
  const keys = Array.from({ length: size }, (_, index) => `STATE_${index}`);
  const State = defineEnum(Object.fromEntries(keys.map((key, index) => [key, index * 10])));
  const values = Array.from({ length: ROWS }, (_, row) => ((row * 7919) % size) * 10);
  const names = JSON.parse(JSON.stringify(values.map(State.keyOf)));
  const map = new Map(State.pairs());
  const [byValue, byKey] = [enumCodec(State), enumCodec(State, { store: 'key' })];
  const modelOf = (options) =>
    withEnums(Object, { state: enumAttribute(State, { default: 0, ...options }) });
  const [Own, Keyed] = [modelOf({}), modelOf({ column: 'code', store: 'key' })];
  const load = (code) => Object.assign(new Keyed(), { code });
  const owns = values.map((state) => Object.assign(new Own(), { state }));
  const keyed = names.map(load);
  return {
    'Map#get': [names, (name) => map.get(name)],
    'encode a value': [values, byValue.encode],
    'encode a key': [values, byKey.encode],
    'decode a value': [values, byValue.decode],
    'decode a key': [names, byKey.decode],
    'getter without a column': [owns, (row) => row.state],
    'getter with a column': [keyed, (row) => row.state],
    predicate: [keyed, (row) => row.isState0()],
    label: [keyed, (row) => row.stateLabel],
    'load without a column': [values, (state) => Object.assign(new Own(), { state })],
    'load with a column': [names, load],
  };
}

function nanosecondsOf([inputs, action]) {
  const start = process.cpuUsage();
  let calls = 0;
  let spent = 0;
  while (spent < 15_000) {
    for (let pass = 0; pass < 10; pass++)
      for (const input of inputs) if (action(input) === undefined) throw new Error('No result.');
    calls += ROWS * 10;
    const { user, system } = process.cpuUsage(start);
    spent = user + system;
  }
  return (spent * 1000) / calls;
}

const table = {};
for (const size of [8, 250, 5000]) {
  let floor;
  for (const [title, work] of Object.entries(casesOf(size))) {
    const best = Math.min(...Array.from({ length: ROUNDS }, () => nanosecondsOf(work)));
    floor ??= best;
    (table[title] ??= {})[`${size} members`] = `${best.toFixed(0)} (${(best / floor).toFixed(1)}x)`;
  }
}
console.table(table);
