// The claims and limits of docs/guide/keeping-enums-apart.md, on the page's own code.
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { beforeAll, describe, expect, test } from 'vitest';
import { blocksOf, read } from '../docs/extract.js';
import { writeFiles } from '../support/files.js';
import { execute, succeed, tool } from '../support/processes.js';
import { createProject } from './project.js';

const page = blocksOf(read('docs/guide/keeping-enums-apart.md'), 'ts').join('\n');

const preamble = `${page}
import { assertNever } from 'enumerant';
import { Order as Namesake } from './namesake.js';
import { Order as First } from './first.js';
import { Order as Second } from './second.js';
declare const enum RowId { FRONT = 0, BACK = 1 }
const Row = defineEnum<typeof RowId>({ FRONT: 0, BACK: 1 });
type Floor = EnumValue<typeof Floor>;
declare const order: Order, text: string, count: number;`;

const orderTypedBy = (keywords) => `import { defineEnum } from 'enumerant';
${keywords} OrderId { OPEN = 'open', CLOSED = 'closed' }
export const Order = defineEnum({ OPEN: 'open' as OrderId.OPEN, CLOSED: 'closed' as OrderId.CLOSED });`;

const accepted = {
  'a full switch': `switch (order) { case Order.OPEN: case Order.CLOSED: break; default: assertNever(order); }`,
  'a full Record': `({ [Order.OPEN]: 1, [Order.CLOSED]: 2 }) satisfies Record<Order, number>`,
  'a full match': `Order.match(order, { OPEN: (open) => open satisfies OrderId.OPEN, CLOSED: () => 0 })`,
  'the exact key': `Order.keyOf(Order.OPEN) satisfies 'OPEN'`,
  'a record': `canCancel(defineEnum({ OPEN: { value: 'open' as OrderId.OPEN, label: 'New' } }).OPEN)`,
  'text after a lookup': `canCancel(Order.from(text)), canCancel(Order.coerce(text))`,
  'text after a guard': `Order.has(text) && canCancel(text)`,
  'aliases beside casts': `defineEnum({ GROUND: 0 as FloorId.GROUND }, { aliases: { LOBBY: 'GROUND' } }).LOBBY satisfies Floor`,
  'a wrong cast (a limit)': `defineEnum({ OPEN: 'opne' as OrderId.OPEN })`,
  'any number (a limit)': `count satisfies Floor`,
  'an equal number (a limit)': `1 satisfies Floor`,
  'an enum of the same name, without const (a limit)': `First.keyOf(Second.OPEN)`,
};

const refused = {
  'another enum': [`canCancel(Door.OPEN)`, /'DoorId.OPEN' is not assignable/],
  'an enum of the same name': [`canCancel(Namesake.OPEN)`, /'OrderId.OPEN' is not assignable/],
  'an enum from the helper': [`canCancel(Ticket.OPEN)`, /'TicketId.OPEN' is not assignable/],
  'another numeric enum': [`Floor.keyOf(Row.BACK)`, /'RowId.BACK' is not assignable/],
  'a comparison with another enum': [`order === Door.OPEN`, /no overlap/],
  'plain text': [`canCancel('open')`, /'"open"' is not assignable/],
  'a short switch': [
    `switch (order) { case Order.OPEN: break; default: assertNever(order); }`,
    // 5.4 names only the enum.
    /'OrderId(.CLOSED)?' is not assignable to parameter of type 'never'/,
  ],
  'a short Record': [`({ [Order.OPEN]: 1 }) satisfies Record<Order, number>`, /closed.* missing/i],
  'a short match': [`Order.match(order, { OPEN: () => 1 })`, /CLOSED/],
  'a wrong text': [`typedAs<typeof TicketId>({ OPEN: 'opne', CLOSED: 'closed' })`, /"opne"/],
  'a missing member': [`typedAs<typeof TicketId>({ OPEN: 'open' })`, /'CLOSED' is missing/],
  'an extra member': [
    `typedAs<typeof TicketId>({ OPEN: 'open', CLOSED: 'closed', LOST: 'lost' })`,
    /'LOST' does not exist/,
  ],
  'a wrong number': [`defineEnum<typeof FloorId>({ GROUND: 0, FIRST: 2 })`, /'FloorId.FIRST'/],
  'the declared enum as a value (a limit)': [`OrderId.OPEN`, /ambient const enums/],
  'an alias beside a type argument (a limit)': [
    `defineEnum<typeof FloorId>({ GROUND: 0, FIRST: 1 }, { aliases: { LOBBY: 'GROUND' } }).LOBBY`,
    /'LOBBY' does not exist/,
  ],
};

// Each case has a line of its own, so that one run of a compiler judges them all.
const cases = [...Object.values(accepted), ...Object.values(refused).map(([code]) => code)];
const lineOf = (code) => `() => { ${code} };`;
const lines = [...preamble.split('\n'), ...cases.map(lineOf)];

describe.each([
  ['5.4', 'typescript54', {}],
  ['5.9', 'typescript59', { erasableSyntaxOnly: true }],
  ['6', 'typescript', { erasableSyntaxOnly: true }],
  ['7', 'typescript7', { erasableSyntaxOnly: true }],
])('TypeScript %s', (_version, compiler, flags) => {
  const tsc = tool(`${compiler}/bin/tsc`);
  const folder = createProject(
    `apart-${compiler}`,
    {
      'cases.ts': lines.join('\n'),
      'page.ts': page,
      'namesake.ts': orderTypedBy('declare const enum'),
      'first.ts': orderTypedBy('declare enum'),
      'second.ts': orderTypedBy('declare enum'),
    },
    { ...flags, isolatedModules: true, declaration: true, outDir: 'built' },
  );
  let errors;
  const placeOf = (code) => `cases.ts(${lines.indexOf(lineOf(code)) + 1},`;
  const errorsAt = (code) => errors.filter((error) => error.startsWith(placeOf(code)));

  beforeAll(async () => {
    const { stdout } = await execute(process.execPath, [tsc], folder);
    errors = stdout.split(/\n(?! )/).filter(Boolean);
  });

  test('compiles the page', () => {
    const ofCases = cases.flatMap(errorsAt);
    expect(errors.filter((error) => !ofCases.includes(error))).toEqual([]);
  });

  test.each(Object.entries(accepted))('accepts %s', (_name, code) => {
    expect(errorsAt(code)).toEqual([]);
  });

  test.each(Object.entries(refused))('refuses %s', (_name, [code, message]) => {
    expect(errorsAt(code)).toEqual([expect.stringMatching(message)]);
  });

  test('keeps the enums apart in emitted declarations', async () => {
    writeFiles(folder, {
      'user/tsconfig.json': JSON.stringify({
        extends: '../tsconfig.json',
        compilerOptions: { noEmit: true },
        include: ['use.ts'],
      }),
      'user/use.ts': `import { Door, Order } from '../built/page.js';
        export const right: Order = Order.OPEN;
        export const wrong: Order = Door.OPEN;`,
    });
    const { stdout } = await execute(process.execPath, [tsc], join(folder, 'user'));
    expect(stdout).toMatch(/^use.ts\(3,.*'DoorId.OPEN' is not assignable.*\n$/);
  });
});

test.each([
  ['esbuild', (code) => transformSync(code, { loader: 'ts' }).code],
  ['transpileModule', (code) => ts.transpile(code, { target: 'es2022', isolatedModules: true })],
])('%s leaves plain values and no declared enum', async (name, transpile) => {
  const report = `console.log(Order.OPEN, Floor.FIRST, Order.has(Door.OPEN), typeof OrderId);`;
  const folder = createProject(`apart-${name}`, { 'page.js': transpile(page) + report });
  expect(await succeed(process.execPath, ['page.js'], folder)).toBe('open 1 true undefined\n');
});
