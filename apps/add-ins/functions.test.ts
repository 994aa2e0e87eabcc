import { expect, test } from 'vitest';
import { addedFunctions } from './functions.ts';

test('every parameter takes one number or logical value, which is all that the add-ins pass on', () => {
  const parameters = addedFunctions().flatMap((described) => described.parameters);
  expect(parameters.filter(({ type, repeating }) => repeating || !['number', 'logical'].includes(type))).toEqual([]);
});
