/** One step up, down, left or right. */
export interface Direction {
  readonly rows: number;
  readonly columns: number;
}

export const UP: Direction = { rows: -1, columns: 0 };
export const DOWN: Direction = { rows: 1, columns: 0 };
export const LEFT: Direction = { rows: 0, columns: -1 };
export const RIGHT: Direction = { rows: 0, columns: 1 };

export const ARROWS: ReadonlyMap<string, Direction> = new Map(
  Object.entries({ ArrowUp: UP, ArrowDown: DOWN, ArrowLeft: LEFT, ArrowRight: RIGHT }),
);
