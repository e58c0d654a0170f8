import type TS from 'typescript';
import {
  locationAt,
  locationOf,
  type Candidate,
  type NativeMember,
  type Obstacle,
  type View,
} from '../model.js';
import { isGenerated } from '../project/generated.js';
import { hasModifier, isAmbient, symbolAt, walk } from '../syntax.js';

export type Selection = {
  readonly isChosen: (fileName: string) => boolean;
  readonly includesConst: boolean;
};

const memberOf = ({ ts, checker }: View, node: TS.EnumMember): NativeMember => {
  const name = ts.isComputedPropertyName(node.name) ? node.name.expression : node.name;
  return { node, name: (name as TS.Identifier).text, value: checker.getConstantValue(node) };
};

const faultOf = ({ name, value }: NativeMember): string | undefined => {
  if (value === undefined) return 'is computed at run time. Give it a constant value.';
  if (typeof value === 'number' && (!Number.isFinite(value) || Object.is(value, -0)))
    return `has the value ${value === 0 ? '-0' : value}, which defineEnum cannot hold.`;
  if (name === '__proto__' || /^~|^\s*$/.test(name))
    return 'has a name that defineEnum cannot take. Rename it.';
  return undefined;
};

/** The reason to leave an enum that its declaration alone gives. */
const obstacleOf = (candidate: Candidate, selection: Selection): Obstacle | undefined => {
  const { view, node, members } = candidate;
  const byDesign = (reason: string): Obstacle => ({ reason, byDesign: true });
  if (!candidate.isChosen) return byDesign('It is outside the given paths.');
  if (isAmbient(view.ts, node)) return byDesign('It is ambient, so it has no code to convert.');
  if (isGenerated(view)) return byDesign('Its file is generated. Change the generator instead.');
  if (candidate.isConst && !selection.includesConst)
    return byDesign('A const enum costs nothing at run time. Pass --const to convert it.');
  const [syntaxError] = view.project.program.getSyntacticDiagnostics(view.file);
  if (syntaxError)
    return { reason: 'Its file has a syntax error.', at: locationAt(view.file, syntaxError.start) };
  if (!view.ts.isExternalModule(view.file)) {
    return {
      reason:
        'Its file is a script, and an import would hide its globals from other files. Make the file a module.',
    };
  }
  if (members.length === 0) return { reason: 'It has no members, and defineEnum needs one.' };
  for (const member of members) {
    const fault = faultOf(member);
    if (fault)
      return {
        reason: `Its member ${member.node.name.getText()} ${fault}`,
        at: locationOf(member.node),
      };
  }
  return undefined;
};

const positionOf = (node: TS.Node): string => `${node.getSourceFile().fileName}:${node.pos}`;

/** The native enums in the users' files. Each project has its own symbols, so they go by position. */
export class Enums {
  readonly all: Candidate[] = [];
  readonly #byId = new Map<string, Candidate>();

  constructor(views: Iterable<View>, selection: Selection) {
    for (const view of views) {
      if (!view.file.text.includes('enum')) continue;
      walk(view.file, (node) => {
        if (view.ts.isEnumDeclaration(node)) this.#add(view, node, selection);
      });
    }
    for (const { view, node } of this.all) this.#leaveIfMerged(view, symbolAt(view, node.name));
  }

  #add(view: View, node: TS.EnumDeclaration, selection: Selection): void {
    const members = node.members.map((member) => memberOf(view, member));
    const candidate: Candidate = {
      name: node.name.text,
      view,
      node,
      members,
      isChosen: selection.isChosen(view.file.fileName),
      isConst: hasModifier(node, view.ts.SyntaxKind.ConstKeyword),
      hasNumbers: members.some(({ value }) => typeof value === 'number'),
      hasRepeats: new Set(members.map(({ value }) => value)).size < members.length,
    };
    const obstacle = obstacleOf(candidate, selection);
    if (obstacle) candidate.obstacle = obstacle;
    this.all.push(candidate);
    this.#byId.set(positionOf(node), candidate);
  }

  #leaveIfMerged({ ts }: View, symbol: TS.Symbol | undefined): void {
    const declarations = symbol?.declarations ?? [];
    for (const declaration of declarations) {
      const candidate = this.declaredBy(declaration);
      const other = declarations.find((each) => each !== declaration);
      if (!candidate || !other) continue;
      candidate.obstacle ??= {
        reason: ts.isModuleDeclaration(other)
          ? 'A namespace merges with it. Move what the namespace holds elsewhere, or convert it by hand with withMethods.'
          : 'It is declared in several parts. Join them into one declaration.',
        at: locationOf(other),
      };
    }
  }

  declaredBy(node: TS.Node): Candidate | undefined {
    const candidate = this.#byId.get(positionOf(node));
    return candidate?.node.kind === node.kind ? candidate : undefined;
  }

  /** The enum that a symbol is. */
  named({ ts }: View, symbol: TS.Symbol | undefined): Candidate | undefined {
    const declaration = symbol?.declarations?.find(ts.isEnumDeclaration);
    return declaration && this.declaredBy(declaration);
  }

  /** The enum that a symbol is, or is a member of. */
  around(view: View, symbol: TS.Symbol | undefined): Candidate | undefined {
    const declaration = symbol?.valueDeclaration;
    return declaration && view.ts.isEnumMember(declaration)
      ? this.declaredBy(declaration.parent)
      : this.named(view, symbol);
  }
}
