import { postMatrixElement } from '../engine/propagators/matrix-element.js';
import { postBooleanElement, postConstantElement, postElement } from '../engine/propagators/post-selection.js';
import { ints, resultInt, varBool, varBools, varInt, varInts } from './parameters.js';
import { predicate, type Predicates } from './predicate.js';

const isAt = <T>(index: number, options: readonly T[], result: T): boolean => options[index - 1] === result;

const booleanElement = predicate([varInt, varBools, varBool], {
  post: ({ engine }, index, options, result) => postBooleanElement(engine, index, options, result),
  holds: isAt,
});

export const elements: Predicates = {
  array_int_element: predicate([resultInt, ints, varInt], {
    post(context, index, options, result) {
      const matrix = context.matrixIndexOf(index);
      if (!matrix) return postConstantElement(context.engine, context.int(index), options, result);
      const [rows, columns] = matrix.parts.map((x, k) => ({ variable: context.int(x), stride: matrix.strides[k] }));
      return postMatrixElement(context.engine, [rows, columns], matrix.offset - 1, options, result);
    },
    holds: isAt,
  }),
  array_var_int_element: predicate([varInt, varInts, varInt], {
    post: ({ engine }, index, options, result) => postElement(engine, index, options, result),
    holds: isAt,
  }),
  array_bool_element: booleanElement,
  array_var_bool_element: booleanElement,
};
