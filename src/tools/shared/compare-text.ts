/** By code unit, so that the order is the same in every locale. */
export const compareText = (left: string, right: string): number =>
  Number(left > right) - Number(left < right);
