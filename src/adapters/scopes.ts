import { checkOptions } from '../core/check-options.js';
import { distinctlyNamed } from '../core/distinct.js';
import type { Member } from '../core/table.js';
import type { AnyEnum, MemberKey } from '../core/types/enum.js';
import type { Chosen, Passed } from '../core/types/options.js';
import {
  scopeNames,
  secondStemOf,
  stemOf,
  type Named,
  type ScopeName,
  type SecondStems,
  type Stems,
  type UnsureStems,
} from '../model/names.js';
import type { SourceOf } from '../storage/types.js';
import { withFreeNames } from '../toolkit/second-spelling.js';
import { misuse, type ColumnSpec } from './column-spec.js';
import type { NullOptions } from './membership.js';

export type ScopeOptions<Negations = boolean> = {
  /** `false` leaves out `notDraft()` and its like, so that `SENT` and `NOT_SENT` keep their scopes. */
  readonly negations?: Negations;
};

type NameFor<MemberStem, Negations> = false extends Negations
  ? Uncapitalize<MemberStem & string>
  : ScopeName<MemberStem>;

type ScopesOf<Source extends AnyEnum, Filter, Negations> = [Source] extends [never]
  ? never
  : Readonly<
      Named<
        NameFor<Stems<MemberKey<Source>> | SecondStems<MemberKey<Source>>, Negations>,
        ScopeName<UnsureStems<Source>>,
        (options?: NullOptions) => Filter
      >
    >;

/** What `enumScopes` returns: `draft()` and `notDraft()` for each member. */
export type EnumScopes<Subject, Filter, Negations = true> = [Subject] extends [unknown]
  ? ScopesOf<Extract<SourceOf<Subject>, AnyEnum>, Filter, Negations>
  : never;

export type NegationsIn<Given extends Passed, Negations> = Chosen<
  Given,
  'negations',
  Negations,
  true,
  boolean
>;

type Filter = (values: unknown[], negated: boolean, options?: NullOptions) => unknown;

type NamedScope = readonly [name: string, scope: (options?: NullOptions) => unknown, key: string];

export const scopesOf = ({ codec }: ColumnSpec, filter: Filter, options: ScopeOptions): never => {
  checkOptions(options, { negations: 'boolean' });
  if (codec.flags) {
    misuse(codec, {
      problem: 'Flags have no scopes, since a row can hold several at once.',
      expected: 'the column of an enum',
      resolution: 'Filter this column with flagsInclude or flagsIncludeAny.',
    });
  }
  const { negations = true } = options;
  const scopesFor = ({ key, value }: Member, stem: string | undefined): NamedScope[] => {
    if (stem === undefined) return [];
    const [is, isNot] = scopeNames(stem);
    const scope: NamedScope = [is, (nulls) => filter([value], false, nulls), key];
    return negations ? [scope, [isNot, (nulls) => filter([value], true, nulls), key]] : [scope];
  };

  const { name, members } = codec.table;
  const scopes = distinctlyNamed(
    name,
    members.flatMap((member) => scopesFor(member, stemOf(member.key))),
    negations
      ? 'If one of the two is a negation, pass { negations: false }. Otherwise filter with enumIn.'
      : 'Rename one of them, or filter with enumIn.',
  );
  const secondSpellings = withFreeNames(
    members.flatMap((member) => scopesFor(member, secondStemOf(member.key))),
    (wanted) => Object.hasOwn(scopes, wanted),
  );
  return Object.freeze({ ...scopes, ...Object.fromEntries(secondSpellings) }) as never;
};
