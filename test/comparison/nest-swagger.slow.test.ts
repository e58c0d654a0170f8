import { createRequire } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { createProject, settings } from './project.js';
import { definedStyles, filesOf, styles } from './styles.js';

const require = createRequire(import.meta.url);
const { NestFactory } = require('@nestjs/core');

// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- Nest wants a class for a module
const app = await NestFactory.create(class Root {}, { logger: false });

function modelsOf(name, swagger) {
  const plain = `import { Level, type LevelKey } from './${name}.js';
    export class Task { level!: Level; key!: LevelKey; }`;
  const decorated = `import { ApiProperty } from '${swagger}';
    export class Decorated {
      @ApiProperty({ enum: Level.toObject(), enumName: 'Level' }) level!: Level;
    }`;
  return name in definedStyles ? `${plain}\n${decorated}` : plain;
}

describe.each([
  ['11.4', '@nestjs/swagger'],
  ['11.2', 'swagger112'],
])('the Swagger plug-in %s', (version, swagger) => {
  const models = filesOf(styles, (_style, name) => modelsOf(name, swagger), '.dto.ts');
  const files = { ...filesOf(styles), ...models };
  // Nest projects are CommonJS.
  const folder = createProject(`nest-${version}`, { ...files, 'package.json': '{}' });
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...settings, experimentalDecorators: true },
    folder,
  );
  const program = ts.createProgram(
    Object.keys(files).map((name) => join(folder, name)),
    options,
  );
  program.emit(undefined, undefined, undefined, false, {
    before: [require(`${swagger}/plugin`).before({}, program)],
  });

  /** The schemas in the OpenAPI document of an application with one model. */
  function schemasOf(name, model) {
    const { DocumentBuilder, SwaggerModule } = require(swagger);
    const extraModels = [require(join(folder, `${name}.dto.js`))[model]];
    return SwaggerModule.createDocument(app, new DocumentBuilder().build(), { extraModels })
      .components.schemas;
  }

  test.each(Object.entries(styles))('describes a field of %s', (name, { values }) => {
    const { level, key } = schemasOf(name, 'Task').Task.properties;
    const readsUnions = version === '11.4';
    if (readsUnions || name.startsWith('native')) expect(level.enum).toEqual(Object.values(values));
    else expect(level).toEqual({ type: 'object' });
    if (readsUnions) expect(key.enum).toEqual(Object.keys(values));
    else expect(key).toEqual({ type: 'object' });
  });

  test.each(Object.entries(definedStyles))('takes %s from ApiProperty', (name, { values }) => {
    const { Level, Decorated } = schemasOf(name, 'Decorated');
    expect(JSON.stringify(Decorated.properties.level)).toContain('#/components/schemas/Level');
    expect(Level).toMatchObject({ type: typeof values.LOW, enum: Object.values(values) });
  });
});
