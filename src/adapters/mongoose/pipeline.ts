import type { Schema } from 'mongoose';
import { isText } from '../../core/guards.js';
import { castExactValue } from './cast.js';
import { castExpression } from './expressions.js';
import { castFilter } from './filters.js';
import { isFields, mapFields, within, type Fields, type Locate } from './paths.js';

const KEEP_FIELDS = [
  ...['$match', '$sort', '$skip', '$limit', '$sample', '$unwind', '$unset', '$redact'],
  ...['$geoNear', '$search', '$vectorSearch'],
];

/** Stages whose expressions are about the documents that come in. */
const COMPUTE = [
  ...['$set', '$addFields', '$project', '$replaceRoot', '$replaceWith'],
  ...['$group', '$bucket', '$bucketAuto', '$sortByCount', '$setWindowFields'],
];

/** The paths that a stage computes anew, or `undefined` if it makes other documents altogether. */
const pathsSetBy = (name: string, content: unknown): string[] | undefined => {
  if (KEEP_FIELDS.includes(name)) return [];
  if (!isFields(content)) return undefined;
  if (name === '$set' || name === '$addFields') return Object.keys(content);
  if (name === '$lookup' || name === '$graphLookup') return [content.as].filter(isText);
  if (name === '$setWindowFields') return Object.keys(content.output ?? {});
  if (name !== '$project') return undefined;
  const isKept = (path: string): boolean =>
    ['number', 'boolean'].includes(typeof content[path]) || content[path] === `$${path}`;
  return Object.keys(content).filter((path) => !isKept(path));
};

const without =
  (locate: Locate, paths: readonly string[]): Locate =>
  (key, kindsAt) =>
    paths.some((path) => `${key}.`.startsWith(`${path}.`)) ? [] : locate(key, kindsAt);

const castStage = (locate: Locate, stage: Fields): Fields =>
  mapFields(stage, (name, content) => {
    if (name === '$match') return castFilter(locate, content, castExactValue);
    if (COMPUTE.includes(name)) return castExpression(locate, content);
    if (name === '$geoNear' && isFields(content) && content.query)
      return { ...content, query: castFilter(locate, content.query, castExactValue) };
    if (name !== '$facet' || !isFields(content)) return content;
    return mapFields(content, (_, inner) =>
      Array.isArray(inner) ? castStages(locate, inner) : inner,
    );
  });

const castStages = (locate: Locate, [stage, ...later]: readonly unknown[]): unknown[] => {
  if (!isFields(stage)) return stage === undefined ? later : [stage, ...later];
  const [name = '', content] = Object.entries(stage)[0] ?? [];
  const computed = pathsSetBy(name, content);
  return [
    castStage(locate, stage),
    ...(computed ? castStages(without(locate, computed), later) : later),
  ];
};

/** Converts, in place, each filter on a path that still holds what is stored. */
export const castPipeline = (schema: Schema, stages: unknown[]): void =>
  void Object.assign(stages, castStages(within({ schema }), stages));
