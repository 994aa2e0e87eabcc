import { noncentralChiSquare, noncentralF, noncentralT } from 'reckoner/stats';

/** A test statistic. With a noncentrality of 0 it has its central distribution. */
export interface Statistic {
  readonly name: string;
  readonly isSigned: boolean;
  pdf(x: number, ncp: number): number;
  quantile(p: number, ncp: number): number;
  inverseSf(q: number, ncp: number): number;
  ncp(p: number, x: number): number;
}

export const tStatistic = (df: number): Statistic => ({
  name: 't',
  isSigned: true,
  pdf: (x, ncp) => noncentralT.pdf(x, df, ncp),
  quantile: (p, ncp) => noncentralT.quantile(p, df, ncp),
  inverseSf: (q, ncp) => noncentralT.inverseSf(q, df, ncp),
  ncp: (p, x) => noncentralT.ncp(p, x, df),
});

export const fStatistic = (df1: number, df2: number): Statistic => ({
  name: 'F',
  isSigned: false,
  pdf: (x, ncp) => noncentralF.pdf(x, df1, df2, ncp),
  quantile: (p, ncp) => noncentralF.quantile(p, df1, df2, ncp),
  inverseSf: (q, ncp) => noncentralF.inverseSf(q, df1, df2, ncp),
  ncp: (p, x) => noncentralF.ncp(p, x, df1, df2),
});

export const chiSquareStatistic = (df: number): Statistic => ({
  name: 'χ²',
  isSigned: false,
  pdf: (x, ncp) => noncentralChiSquare.pdf(x, df, ncp),
  quantile: (p, ncp) => noncentralChiSquare.quantile(p, df, ncp),
  inverseSf: (q, ncp) => noncentralChiSquare.inverseSf(q, df, ncp),
  ncp: (p, x) => noncentralChiSquare.ncp(p, x, df),
});
