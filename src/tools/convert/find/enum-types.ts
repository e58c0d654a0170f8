import type TS from 'typescript';
import { isConverted, type Candidate, type View } from '../model.js';
import type { Enums } from './enums.js';

/** The members of a union, or the type itself. */
export const partsOf = (type: TS.Type): readonly TS.Type[] =>
  type.isUnion() ? type.types : [type];

/** The members of one enum that a type allows. */
export type EnumPart = {
  readonly target: Candidate;
  readonly members: readonly TS.Type[];
  readonly isWhole: boolean;
};

/** The first enum to be converted that the type, or a part of its union, belongs to. */
export const enumPartOf = (
  enums: Enums,
  view: View,
  type: TS.Type | undefined,
): EnumPart | undefined => {
  const parts = type ? partsOf(type).filter(({ flags }) => flags & view.ts.TypeFlags.EnumLike) : [];
  const owners = parts.map((part) => enums.around(view, part.symbol));
  const target = owners.find((owner) => owner && isConverted(owner));
  if (!target) return undefined;
  const members = parts.filter((_, index) => owners[index] === target);
  const isWhole = members.length >= new Set(target.members.map(({ value }) => value)).size;
  return { target, members, isWhole };
};

const typesInside = (view: View, type: TS.Type): readonly TS.Type[] => {
  const { ts, checker, project } = view;
  if (type.isUnionOrIntersection()) return type.types;
  if (type.flags & ts.TypeFlags.TypeParameter)
    return [checker.getBaseConstraintOfType(type) ?? type];
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  const home = type.symbol?.declarations?.[0]?.getSourceFile();
  const isBuiltIn = home && project.program.isSourceFileDefaultLibrary(home);
  const typeOf = (symbol: TS.Symbol): TS.Type => checker.getTypeOfSymbol(symbol);
  return [
    ...(type.aliasTypeArguments ?? []),
    ...((type as TS.ObjectType).objectFlags & ts.ObjectFlags.Reference
      ? checker.getTypeArguments(type as TS.TypeReference)
      : []),
    ...(isBuiltIn ? [] : type.getProperties().map(typeOf)),
    ...checker.getIndexInfosOfType(type).map((index) => index.type),
    ...type
      .getCallSignatures()
      .flatMap((signature) => [...signature.parameters.map(typeOf), signature.getReturnType()]),
  ];
};

const MAX_DEPTH = 5;

/** The enums to be converted that lie nearest to the surface of the types. */
export const enumsMentioned = (
  enums: Enums,
  view: View,
  types: readonly (TS.Type | undefined)[],
): Set<Candidate> => {
  const found = new Set<Candidate>();
  const seen = new Set<TS.Type>();
  let level = types.flatMap((type) => (type ? partsOf(type) : []));
  for (let depth = 0; depth < MAX_DEPTH && found.size === 0; depth++) {
    level = [...new Set(level)].filter((type) => !seen.has(type));
    for (const type of level) {
      seen.add(type);
      const candidate = enums.around(view, type.symbol);
      if (candidate && isConverted(candidate)) found.add(candidate);
    }
    if (found.size === 0) level = level.flatMap((type) => typesInside(view, type)).flatMap(partsOf);
  }
  return found;
};
