import { postBooleanElement, postConstantElement, postElement } from '../engine/propagators/post-selection.js';
import { ints, varBool, varBools, varInt, varInts } from './parameters.js';
import { predicate, type Predicates } from './predicate.js';

const isAt = <T>(index: number, options: readonly T[], result: T): boolean => options[index - 1] === result;

const booleanElement = predicate([varInt, varBools, varBool], {
  post: ({ engine }, index, options, result) => postBooleanElement(engine, index, options, result),
  holds: isAt,
});

export const elements: Predicates = {
  array_int_element: predicate([varInt, ints, varInt], {
    post: ({ engine }, index, options, result) => postConstantElement(engine, index, options, result),
    holds: isAt,
  }),
  array_var_int_element: predicate([varInt, varInts, varInt], {
    post: ({ engine }, index, options, result) => postElement(engine, index, options, result),
    holds: isAt,
  }),
  array_bool_element: booleanElement,
  array_var_bool_element: booleanElement,
};
