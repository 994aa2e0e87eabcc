import type { Shape } from './shape.ts';

/** A formula in relative form. All the cells that it was filled into hold the same object. */
export class Template {
  readonly kind = 'template';
  readonly shape: Shape;
  readonly operands: readonly number[];

  constructor(shape: Shape, operands: readonly number[]) {
    this.shape = shape;
    this.operands = operands;
  }

  /** The formula of a cell, without `=`, letter for letter as it was given and in the shape's language. */
  textAt(row: number, column: number): string {
    return this.shape.textFor(this.operands, row, column);
  }
}
