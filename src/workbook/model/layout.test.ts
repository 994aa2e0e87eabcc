import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseArea } from '../../syntax/address.ts';
import { areaName, contains } from '../../values/address.ts';
import { SheetLayout } from './layout.ts';
import { StyleTable } from './styles.ts';

const area = (text) => parseArea(text);
const blank = () => new SheetLayout(new StyleTable());
const stylesIn = (layout, size = 5) =>
  Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_, column) => layout.styleIndex(row, column)));

test('restyling cells, rows, columns and the whole sheet gives each cell what restyling it alone would', () => {
  const target = fc.constantFrom('A1', 'B2:C3', 'C1:D4', 'B:B', 'B:C', '2:2', '2:3', 'A1:XFD1048576');
  const property = fc.property(fc.array(target, { maxLength: 5 }), (targets) => {
    const layout = blank();
    let expected = stylesIn(layout);
    for (const [step, text] of targets.entries()) {
      const restyle = (index) => 8 * index + step + 1;
      layout.restyle(area(text), restyle);
      expected = expected.map((line, row) =>
        line.map((index, column) => (contains(area(text), row, column) ? restyle(index) : index)),
      );
    }
    expect(stylesIn(layout)).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a snapshot is untouched by later changes, however often it is restored', () => {
  const layout = blank();
  layout.setOwnStyle(0, 0, 0, 7);
  layout.setReading(0, 0, 'カナ');
  const snapshot = layout.snapshot();
  for (let round = 0; round < 2; round++) {
    layout.setOwnStyle(0, 0, 0, 8);
    layout.setReading(0, 0, undefined);
    layout.changeLines('rows', 0, 0, { hidden: true });
    layout.restore(snapshot);
    expect([layout.styleIndex(0, 0), layout.reading(0, 0), layout.rowVisibility(0)]).toEqual([7, 'カナ', 'visible']);
  }
});

test('inserted rows take the format of the row above, and push everything down', () => {
  const layout = blank();
  layout.setOwnStyle(0, 0, 0, 1);
  layout.setOwnStyle(0, 1, 1, 2);
  layout.setReading(1, 0, 'カナ');
  layout.changeLines('rows', 0, 0, { size: 30, hidden: true });
  layout.update({ merges: [area('B1:B2'), area('C2:D2')], frozenRows: 2, filter: area('A1:D9') });
  layout.shift({ kind: 'insert', axis: 'rows', area: area('2:3') });
  expect(stylesIn(layout).map(([first]) => first)).toEqual([1, 1, 1, 2, 0]);
  expect([layout.row(1).size, layout.rowVisibility(1), layout.reading(3, 0)]).toEqual([30, 'visible', 'カナ']);
  expect(layout.properties.merges.map(areaName)).toEqual(['B1:B4', 'C4:D4']);
  expect([layout.properties.frozenRows, areaName(layout.properties.filter)]).toEqual([4, 'A1:D11']);
});

test('deleted cells take along what lay wholly in them, and move only their own rows', () => {
  const layout = blank();
  layout.setOwnStyle(2, 0, 1, 3);
  layout.update({
    merges: [area('A1:B1')],
    hyperlinks: [{ area: area('B1') }, { area: area('C1') }, { area: area('C2') }],
  });
  layout.shift({ kind: 'delete', axis: 'columns', area: area('B1') });
  expect(stylesIn(layout, 3)).toEqual([
    [0, 3, 0],
    [0, 0, 3],
    [0, 0, 0],
  ]);
  expect(layout.properties.merges).toEqual([]);
  expect(layout.properties.hyperlinks.map((link) => areaName(link.area))).toEqual(['B1', 'C2']);
});
