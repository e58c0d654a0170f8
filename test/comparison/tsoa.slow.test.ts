import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateSpec } from '@tsoa/cli';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { createProject, settings } from './project.js';
import { filesOf, namedStyles, styles } from './styles.js';

const madeBy = (call) => ({
  values: { LOW: 1, HIGH: 3 },
  source: `import { defineEnum, extend, type EnumKey, type EnumValue } from 'enumerant';
    export const Level = ${call};
    export type Level = EnumValue<typeof Level>;
    export type LevelKey = EnumKey<typeof Level>;`,
});

const compared = {
  ...styles,
  ...namedStyles,
  aliased: madeBy("defineEnum({ LOW: 1, HIGH: 3 }, { aliases: { TOP: 'HIGH' } })"),
  extended: madeBy('extend(defineEnum({ LOW: 1 }), { HIGH: 3 })'),
};

const controllerOf = (_style, name) => `import { Body, Post, Query, Route } from '@tsoa/runtime';
import type { Level, LevelKey } from './${name}.js';
export interface Task { level: Level; key: LevelKey }
@Route('tasks')
export class Tasks {
  @Post() add(@Body() task: Task, @Query() least: Level): void {}
}`;

const folder = createProject('tsoa', {
  ...filesOf(compared),
  ...filesOf(compared, controllerOf, '.controller.ts'),
});

async function specOf(name) {
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...settings, experimentalDecorators: true },
    folder,
  );
  await generateSpec(
    {
      entryFile: join(folder, `${name}.controller.ts`),
      outputDirectory: join(folder, name),
      specVersion: 3,
      noImplicitAdditionalProperties: 'ignore',
    },
    options,
  );
  return JSON.parse(readFileSync(join(folder, name, 'swagger.json'), 'utf8'));
}

test.each(Object.entries(compared))(
  'tsoa lists the members of %s',
  async (name, { values, source }) => {
    const { components, paths } = await specOf(name);
    const follow = (schema) =>
      schema.$ref ? follow(components.schemas[schema.$ref.split('/').at(-1)]) : schema;
    const { level, key } = components.schemas.Task.properties;

    expect(level.$ref).toBe('#/components/schemas/Level');
    expect(follow(level).enum).toEqual(Object.values(values));
    expect(follow(key).enum).toEqual(Object.keys(values));
    expect(follow(paths['/tasks'].post.parameters[0].schema).enum).toEqual(Object.values(values));

    const goesThroughAlias = source.includes('EnumValue');
    expect(components.schemas.Level.$ref).toBe(
      goesThroughAlias ? '#/components/schemas/EnumValue_typeofLevel_' : undefined,
    );
  },
);
