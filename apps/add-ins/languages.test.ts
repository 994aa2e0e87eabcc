import { expect, test } from 'vitest';
import { addedFunctions } from './functions.ts';
import { descriptionIn, summaryIn } from './languages.ts';
import { PARAMETERS, SUMMARIES } from './translations.ts';

const functions = addedFunctions();
const parameters = functions.flatMap((described) => described.parameters);

test('no translation has lost its function, or the English that it translates', () => {
  const lost = (translations, known) => Object.keys(translations).filter((key) => !known.includes(key));
  expect(
    lost(
      SUMMARIES,
      functions.map(({ name }) => name),
    ),
  ).toEqual([]);
  expect(
    lost(
      PARAMETERS,
      parameters.map(({ description }) => description),
    ),
  ).toEqual([]);
});

test('a function that is translated is so with all its parameters', () => {
  const translated = functions.filter(({ name }) => name in SUMMARIES).flatMap((described) => described.parameters);
  expect(translated.filter(({ description }) => !(description in PARAMETERS))).toEqual([]);
});

test('help without a translation is English', () => {
  expect(summaryIn('de-DE', { name: 'NEW.ONE', summary: 'Something new.' })).toBe('Something new.');
  expect(descriptionIn('ja-JP', { description: 'Its side.' })).toBe('Its side.');
});
