/** Limits a subscriber to some entities. TypeORM asks the result of `listenTo` whether it is an ancestor. */
export const listeningTo = (
  isWanted: (target: unknown) => boolean,
): { listenTo: () => () => undefined } => {
  const ancestor = Object.assign(() => undefined, { isPrototypeOf: isWanted });
  return { listenTo: () => ancestor };
};
