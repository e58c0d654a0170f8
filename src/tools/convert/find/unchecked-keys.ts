import type TS from 'typescript';
import { isCall, parametersOf, withoutWrappers } from '../syntax.js';
import { searchBy, type Step } from './data-flow.js';
import { mentionsOf, originsOf } from './origins.js';
import { partsOf } from './enum-types.js';
import type { Site, Usages } from './usages.js';

/** What a key is typed as: a number, or one of some names. */
export type KeyKind = 'number' | 'name';

/** Whether the type would accept other text than the key, as `any` or `unknown[]` does. */
const isLoose = ({ view: { ts, checker }, path }: Step, type: TS.Type, kind: KeyKind): boolean => {
  const { Any, Unknown, NonPrimitive, String, StringLike } = ts.TypeFlags;
  const text = kind === 'number' ? StringLike : String;
  const isOpen = (each: TS.Type): boolean => !!(each.flags & (Any | Unknown));
  return partsOf(type).some((part) =>
    path.length === 0
      ? part.flags & (Any | Unknown | NonPrimitive | text)
      : [part, checker.getAwaitedType(part), part.getNumberIndexType(), part.getStringIndexType()]
          .filter((each) => each !== undefined)
          .some(isOpen),
  );
};

/** The types that a parameter gets where its function is handed over as a callback. */
const callbackTypesOf = (
  usages: Usages,
  step: Step,
  parameter: TS.ParameterDeclaration,
): TS.Type[] =>
  mentionsOf(usages, step).flatMap(({ view: { ts, checker }, node }) => {
    const index = parametersOf(parameter.parent).indexOf(parameter);
    const wanted = ts.isExpression(node) && checker.getContextualType(node);
    return (wanted ? wanted.getNonNullableType().getCallSignatures() : [])
      .filter(({ parameters }) => parameters.length > 0)
      .map((signature) => signature.getTypeParameterAtPosition(index));
  });

/** Whether the value gets its type here without any check. */
const isUnchecked = (usages: Usages, step: Step, kind: KeyKind): boolean => {
  const { view, node, path } = step;
  const { ts, checker } = view;
  // A declaration with a pattern has no type of its own, and neither has `export default`.
  const { name } = node as Partial<TS.VariableDeclaration>;
  const pattern = name && 'elements' in name ? name : undefined;
  const typed = ts.isExportAssignment(node) ? node.expression : (pattern ?? node);
  if (isLoose(step, checker.getTypeAtLocation(typed), kind)) return true;
  if (ts.isAssertionExpression(node) && path.length > 0) {
    const operand = withoutWrappers(ts, node);
    return !ts.isObjectLiteralExpression(operand) && !ts.isArrayLiteralExpression(operand);
  }
  // `http.get<Row>(url)` is an assertion too, which `new Map<string, Row>()` is not.
  if (isCall(ts, node) && node.typeArguments) {
    const home = checker.getResolvedSignature(node)?.declaration?.getSourceFile();
    return !!home?.isDeclarationFile && !view.project.program.isSourceFileDefaultLibrary(home);
  }
  // A framework fills in what is decorated, as with `@Query() color: Color`.
  const isInjectable = ts.isParameter(node) || ts.isPropertyDeclaration(node);
  if (isInjectable && ts.getDecorators(node)?.length) return true;
  return (
    ts.isParameter(node) &&
    callbackTypesOf(usages, step, node).some((type) => isLoose(step, type, kind))
  );
};

const searchFor = (kind: KeyKind): ReturnType<typeof searchBy> =>
  searchBy((usages, step) => (isUnchecked(usages, step, kind) ? 'found' : originsOf(usages, step)));

const searches = { number: searchFor('number'), name: searchFor('name') };

/**
 * Whether a key may be other text than its type says, because it came from an `any` or through an
 * assertion, in any file. A native enum finds something for `'1'` and `'RED'` as well as for `1`.
 */
export const mayBeUnchecked = (usages: Usages, site: Site, kind: KeyKind): boolean =>
  !!searches[kind](usages, site);
