import { arrayFunctions } from './arrays/index.ts';
import { conditionalFunctions } from './conditional/index.ts';
import { type Declaration, namesOf } from './core/define.ts';
import { sharingArrays } from './core/shared-arrays.ts';
import { withCosts } from './costs.ts';
import { cubeFunctions } from './cube/index.ts';
import { databaseFunctions } from './database/index.ts';
import { dateFunctions } from './date/index.ts';
import { distributionFunctions } from './distributions/index.ts';
import { engineeringFunctions } from './engineering/index.ts';
import { financialFunctions } from './financial/index.ts';
import { informationFunctions } from './information/index.ts';
import { logicalFunctions } from './logical/index.ts';
import { lookupFunctions } from './lookup/index.ts';
import { mathFunctions } from './math/index.ts';
import { powerFunctions } from './power/index.ts';
import { statisticalFunctions } from './statistical/index.ts';
import { textFunctions } from './text/index.ts';
import { webFunctions } from './web/index.ts';

const DECLARED: Readonly<Record<string, readonly Declaration[]>> = {
  Mathematics: sharingArrays(mathFunctions),
  'Conditional sums and counts': conditionalFunctions,
  Statistics: statisticalFunctions,
  Distributions: distributionFunctions,
  'Power and intervals': powerFunctions,
  Finance: financialFunctions,
  Engineering: engineeringFunctions,
  Text: sharingArrays(textFunctions),
  'Date and time': sharingArrays(dateFunctions),
  Logic: logicalFunctions,
  Information: informationFunctions,
  'Lookup and reference': lookupFunctions,
  Arrays: arrayFunctions,
  Database: databaseFunctions,
  Cube: cubeFunctions,
  Web: webFunctions,
};

/** Every built-in function, under the heading that the help gives it. */
export const CATEGORIES: typeof DECLARED = Object.fromEntries(
  Object.entries(DECLARED).map(([category, declarations]) => [category, withCosts(category, declarations)]),
);

/** The built-in functions by English name in capitals, older names included. */
export const BUILT_IN: ReadonlyMap<string, Declaration> = new Map(
  Object.values(CATEGORIES)
    .flat()
    .flatMap((declaration) => namesOf(declaration).map((name) => [name.toUpperCase(), declaration])),
);
