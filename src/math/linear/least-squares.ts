// Linear least squares by modified Gram–Schmidt with column pivoting (Björck 1967), in 31 digits. NIST's Filip data
// cost 10 of them, which leaves every digit of a double.
import { DoubleDouble } from '../samples/double-double.ts';
import { Vector } from './vector.ts';

/** Data are trusted to 15 digits: a predictor that the others explain this closely is redundant. */
const DATA_PRECISION = 1e-14;
const ZERO = new DoubleDouble();

export interface Fit {
  /** One for each predictor, and last the constant. It is 0 for a redundant predictor or a constant left out. */
  readonly coefficients: readonly DoubleDouble[];
  /** In the same order. */
  readonly standardErrors: readonly number[];
  /** How many predictors were kept. */
  readonly modelDf: number;
  readonly residualDf: number;
  /** About the mean, or about 0 without a constant. */
  readonly explainedSquares: DoubleDouble;
  readonly residualSquares: DoubleDouble;
}

/** A column of the data, from which the parts along other columns are taken out one by one. */
class Column {
  readonly rest: Vector;
  /** `rest` as a combination of the original columns. */
  readonly recipe: Vector;
  readonly #originalLength: number;
  /** How much of `rest` the rounding of the data could account for. */
  #noise: number;
  squares: DoubleDouble;

  constructor(values: Vector, recipe: Vector) {
    this.rest = values;
    this.recipe = recipe;
    this.squares = values.dot(values);
    this.#originalLength = Math.sqrt(this.squares.high);
    this.#noise = DATA_PRECISION * this.#originalLength;
  }

  get isRedundant(): boolean {
    return Math.sqrt(this.squares.high) <= this.#noise && this.#noise < Infinity;
  }

  /** Takes out the part along `pivot`, and gives that part's sum of squares. */
  takeOut(pivot: Column): DoubleDouble {
    const product = this.rest.dot(pivot.rest);
    const factor = product.over(pivot.squares);
    this.rest.subtractMultiple(factor, pivot.rest);
    this.recipe.subtractMultiple(factor, pivot.recipe);
    this.squares = this.rest.dot(this.rest);
    this.#noise = Math.max(this.#noise, DATA_PRECISION * Math.abs(factor.high) * pivot.#originalLength);
    return factor.times(product);
  }
}

/** The column with the most left in it; of equals, the first. */
function longest(columns: readonly Column[]): Column {
  return columns.reduce((best, column) => (column.squares.high > best.squares.high * (1 + 1e-14) ? column : best));
}

/** Fits `response`, which it uses up, to the predictors. Of collinear predictors, those with less spread are dropped. */
export function fitLeastSquares(response: Vector, predictors: readonly Float64Array[], withConstant: boolean): Fit {
  const terms = predictors.length + 1;
  const target = new Column(response, new Vector(new Float64Array(terms)));
  let waiting = predictors.map((values, j) => new Column(new Vector(values), Vector.unit(terms, j)));
  const kept: Column[] = [];
  const keep = (pivot: Column): DoubleDouble => {
    kept.push(pivot);
    waiting = waiting.filter((column) => column !== pivot);
    for (const column of waiting) column.takeOut(pivot);
    return target.takeOut(pivot);
  };

  if (withConstant) {
    keep(new Column(new Vector(new Float64Array(response.length).fill(1)), Vector.unit(terms, terms - 1)));
  }
  let explainedSquares = ZERO;
  while (kept.length < response.length) {
    waiting = waiting.filter((column) => !column.isRedundant);
    if (waiting.length === 0) break;
    explainedSquares = explainedSquares.plus(keep(longest(waiting)));
  }

  const residualDf = response.length - kept.length;
  const residualSquares = residualDf === 0 ? ZERO : target.squares;
  const residualVariance = residualSquares.over(Math.max(residualDf, 1));
  // The kept columns are orthogonal, so the variances of their contributions to a coefficient add up.
  const standardError = (j: number): number => {
    const share = kept.reduce((sum, { recipe, squares }) => sum.plus(recipe.at(j).squared().over(squares)), ZERO);
    return share.times(residualVariance).root().high;
  };
  return {
    coefficients: Array.from({ length: terms }, (_, j) => target.recipe.at(j).negated()),
    standardErrors: Array.from({ length: terms }, (_, j) => standardError(j)),
    modelDf: kept.length - (withConstant ? 1 : 0),
    residualDf,
    explainedSquares,
    residualSquares,
  };
}

/** The fitted value where predictor j has the value `predictorAt(j)`. */
export function predict({ coefficients }: Fit, predictorAt: (j: number) => number): DoubleDouble {
  const last = coefficients.length - 1;
  let sum = coefficients[last];
  for (let j = 0; j < last; j++) sum = sum.plus(coefficients[j].times(predictorAt(j)));
  return sum;
}
