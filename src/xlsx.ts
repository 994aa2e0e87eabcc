export { readXlsx, writeXlsx, type XlsxOptions, type XlsxReadOptions } from './formats/xlsx/xlsx.ts';
