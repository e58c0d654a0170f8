import type { EntitySubscriberInterface } from 'typeorm';

/** Limits a subscriber to some entities. TypeORM asks the result of `listenTo` whether it is an ancestor. */
export const listeningTo = (
  isWanted: (target: unknown) => boolean,
): Pick<EntitySubscriberInterface, 'listenTo'> => {
  const ancestor = Object.assign(() => undefined, { isPrototypeOf: isWanted });
  return { listenTo: () => ancestor };
};
