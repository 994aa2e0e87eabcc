import './libraries.ts';

export type { Iteration } from './engine/settings.ts';
export type { CubeConnection, CubeMember, KpiPart } from './functions/cube/connection.ts';
export type {
  CubeDefinition,
  HierarchyDefinition,
  KpiDefinition,
  MeasureDefinition,
} from './functions/cube/definition.ts';
export {
  describeFunctions,
  type FunctionDescription,
  type ParameterDescription,
  translateFormula,
} from './functions/help.ts';
export { defineFunction, type OwnFunction, type OwnParameter, type OwnValue } from './functions/own/form.ts';
export type { RtdRequest, SqlRequest, SqlResult } from './functions/services.ts';
export { CellError, type ErrorCode } from './values/error.ts';
export { type FailureCode, FormulaSyntaxError, ReckonerError } from './values/failure.ts';
export type { Limits } from './values/limits.ts';
export type { Scalar } from './values/value.ts';
export type { Cancellation } from './values/watch.ts';
export type { ExplainOptions, Explanation } from './workbook/auditing/explain.ts';
export type { Finding } from './workbook/auditing/findings/finding.ts';
export type { FormulaPart } from './workbook/auditing/parts.ts';
export type { TraceOptions } from './workbook/auditing/tracing.ts';
export type { DataTableInputs } from './workbook/editing/data-tables.ts';
export type { FillOptions } from './workbook/editing/pasting/fill.ts';
export type { CopyOptions } from './workbook/editing/pasting/paste.ts';
export type { Goal } from './workbook/goal-seek.ts';
export type { Alignment, Border, Borders, Font, Style, StyleChange } from './workbook/model/styles.ts';
export type { CellChange, ChangeListener } from './workbook/model/watcher.ts';
export type { WorkbookOptions } from './workbook/options.ts';
export type { FormulaOptions } from './workbook/reading.ts';
export type { FormatRule, ScalePoint, ValidationRule } from './workbook/rules/requests.ts';
export type { Bar, Icon } from './workbook/rules/scales.ts';
export type { Verdict } from './workbook/rules/validation.ts';
export type { Choice } from './workbook/rules/validator.ts';
export type { ValueData } from './workbook/value-data.ts';
export type { CellView } from './workbook/view/cells.ts';
export type { NameInfo, TableInfo } from './workbook/view/definitions.ts';
export type { Layout, Lines } from './workbook/view/sheet.ts';
export type { Warning } from './workbook/warnings.ts';
export { evaluate, Workbook } from './workbook/workbook.ts';
