import { defineEnum, defineFlags } from 'enumerant';
import {
  enumAttribute,
  enumPreset,
  enumsOf,
  validateEnums,
  withEnums,
  type EnumAttribute,
  type EnumAttributeInfo,
  type EnumIssue,
  type EnumPreset,
} from 'enumerant/model';
import { enumCodec } from 'enumerant/storage';
import { expectNotAssignable, expectType } from 'tsd';

const Status = defineEnum({ DRAFT: { value: 0, code: 'D' }, IN_REVIEW: { value: 1, code: 'R' } });
const optional = enumPreset({ nullable: true, prefix: true });

class Base {
  static table = 'posts';
  constructor(public title: string) {}
}
class Post extends withEnums(Base, {
  status: enumAttribute(Status, { column: 'status_cd', store: 'key', default: Status.DRAFT }),
  next: optional(enumCodec(Status, { onUnknown: () => 'unknown' }), {
    column: 'next_cd',
    setters: false,
  }),
  history: enumAttribute(Status, { many: true, default: [], suffix: 'before' }),
}) {}
const post = new Post('title');

expectType<[string, string]>([post.title, Post.table]);
expectType<[0 | 1, 0 | 1, boolean, string]>([
  post.status,
  post.statusWas,
  post.statusChanged,
  post.statusLabel,
]);
expectType<'DRAFT' | 'IN_REVIEW' | null | undefined>(post.status_cd);
expectType<'D' | 'R'>(post.statusMember.code);
expectType<0 | 1 | 'unknown' | null | undefined>(post.next);
expectType<readonly (0 | 1)[]>(post.history);
expectType<[boolean, boolean, boolean]>([
  post.isInReview(),
  post.isNextDraft(),
  post.isDraftBefore(),
]);
expectType<(input: unknown) => void>(post.assignStatus);
expectType<EnumIssue[]>(validateEnums(post));
expectType<EnumAttributeInfo[]>(enumsOf(Post));
expectType<EnumAttribute<typeof Status, { readonly many: true }>>(
  enumAttribute(Status, { many: true }),
);
expectType<EnumPreset<{ readonly nullable: true; readonly prefix: true }>>(optional);
expectNotAssignable<EnumPreset<{ nullable: true }>>(String);
expectNotAssignable<EnumAttribute>(Status);
expectNotAssignable<EnumIssue>({ attribute: 'status' });
expectNotAssignable<EnumAttributeInfo>({ name: 'status' });

abstract class Abstract {
  status = 0;
}
expectType<boolean>(
  new (class extends withEnums(Abstract, { status: enumAttribute(Status) }) {})().isDraft(),
);

// @ts-expect-error the base's constructor needs a title
new Post();
// @ts-expect-error a stray value
post.status = 2;
// @ts-expect-error setters are switched off
post.setNextDraft();
// @ts-expect-error isDraft is taken by the class
withEnums(Post, { other: enumAttribute(Status) });
// @ts-expect-error isDraft is taken by the other attribute
withEnums(Object, { a: enumAttribute(Status), b: enumAttribute(Status) });
// @ts-expect-error a stray default
enumAttribute(Status, { default: 2 });
// @ts-expect-error a list needs many
enumAttribute(Status, { default: [0] });
// @ts-expect-error flags are no enum
enumAttribute(defineFlags(['a']));
