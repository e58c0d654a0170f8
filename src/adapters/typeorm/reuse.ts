import { FindOperator } from 'typeorm';
import { hidden } from '../../core/internals.js';
import { extendMethod } from '../../model/typeorm/extend.js';
import { markOf, type TypeormSpec } from './spec.js';

/** TypeORM encodes an operator in place. This gives it back the values that it was made with. */
export const restoreOperand = (operator: FindOperator<unknown>): void => {
  const given = hidden(operator, '~given') as { readonly operand: unknown } | undefined;
  if (given) Reflect.set(operator, '_value', given.operand);
};

/** A misspelt member is `undefined` in JavaScript, and TypeORM would send it as NULL. */
export const checkOperand = ({ codec }: TypeormSpec, operator: FindOperator<unknown>): void => {
  const { useParameter, child, value } = operator;
  if (useParameter && !child && [value].flat().includes(undefined)) codec.write(undefined);
};

/** Lets `In([…])` and its like be used again on our columns. Other columns are left as they are. */
export const guardOperators = (): void =>
  extendMethod(
    FindOperator.prototype as FindOperator<unknown>,
    'transformValue',
    (transformValue) =>
      function (transformer) {
        const mark = markOf(transformer);
        if (mark?.converts) {
          if (!Object.hasOwn(this, '~given'))
            Object.defineProperty(this, '~given', { value: { operand: this.child ?? this.value } });
          restoreOperand(this);
          checkOperand(mark.spec, this);
        }
        return transformValue.call(this, transformer);
      },
  );
