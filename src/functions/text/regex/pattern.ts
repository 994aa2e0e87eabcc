// RE2 matches in linear time, but has no lookaround or backreferences. What it refuses goes to a bounded backtracker.
import * as libraries from '#libraries';
import { memoised } from '../../../locale/memo.ts';
import { CellError, caught } from '../../../values/error.ts';
import type { Context } from '../../core/context.ts';
import { Backtracker, nextCharacter } from './backtrack.ts';
import { compileProgram } from './program.ts';
import { parsePattern } from './syntax.ts';

const MOST_LINEAR_SEARCHES = 64;
const LARGEST_LINEAR = 100_000;
const STEPS_A_SEARCH = 100;
const STEPS_AN_INSTRUCTION = 200;

interface Match {
  readonly start: number;
  readonly end: number;
  /** The whole match, then each group; nothing for one that took no part. */
  readonly groups: readonly (string | undefined)[];
}

export interface Pattern {
  readonly groupCount: number;
  readonly names: ReadonlyMap<string, number>;
  /** A search of one text. It gives the start and end of each group in turn, with -1 for one that took no part. */
  searcher(text: string, context: Context): (from: number) => readonly number[] | undefined;
}

function linearPattern(source: string, ignoresCase: boolean): Pattern | undefined {
  const { RE2JS, RE2JSException } = libraries.re2js();
  try {
    const compiled = RE2JS.compile(source, ignoresCase ? RE2JS.CASE_INSENSITIVE : 0);
    const groups = Array.from({ length: compiled.groupCount() + 1 }, (_, group) => group);
    return {
      groupCount: compiled.groupCount(),
      names: new Map(Object.entries(compiled.namedGroups())),
      searcher(text, context) {
        const matcher = compiled.matcher(text);
        let searches = 0;
        let fallback: ReturnType<Pattern['searcher']> | undefined;
        return (from) => {
          // Each search may run to the end of the text, so many are left to the matcher that counts what it does.
          if (++searches === MOST_LINEAR_SEARCHES) {
            fallback = tryBacktracking(source, ignoresCase)?.searcher(text, context);
          }
          if (fallback) return fallback(from);
          context.spend(STEPS_A_SEARCH + Math.ceil(((text.length - from) * compiled.programSize()) / 4));
          return matcher.find(from) ? groups.flatMap((group) => [matcher.start(group), matcher.end(group)]) : undefined;
        };
      },
    };
  } catch (thrown) {
    if (thrown instanceof RE2JSException) return undefined;
    throw thrown;
  }
}

/** Throws `#VALUE!` where the pattern is not valid. */
export function backtrackingPattern(source: string, ignoresCase: boolean): Pattern {
  const syntax = parsePattern(source, ignoresCase);
  const program = compileProgram(syntax);
  return {
    groupCount: syntax.groupCount,
    names: syntax.names,
    searcher(text, context) {
      const backtracker = new Backtracker(program, text, context);
      return (from) => backtracker.find(from);
    },
  };
}

function tryBacktracking(source: string, ignoresCase: boolean): Pattern | undefined {
  const pattern = caught(() => backtrackingPattern(source, ignoresCase));
  return pattern instanceof CellError ? undefined : pattern;
}

/** At least as many instructions as a pattern compiles to. RE2 lets counts multiply up to 1,000. */
function programSizeOf(source: string): number {
  const counts = [...source.matchAll(/(\d+),?\}/g)].map(([, count]) => Math.max(1, Number(count)));
  return source.length * counts.reduce((product, count) => Math.min(product * count, 1000), 1);
}

function compile(source: string, ignoresCase: boolean, context: Context): Pattern {
  const size = programSizeOf(source);
  const classes = source.split(/\\p/i).length - 1;
  context.spend(STEPS_AN_INSTRUCTION * (50 + Math.min(size, LARGEST_LINEAR) + 500 * classes));
  return (
    (size <= LARGEST_LINEAR ? linearPattern(source, ignoresCase) : undefined) ??
    backtrackingPattern(source, ignoresCase)
  );
}

const [mindingCase, ignoringCase] = [false, true].map((ignoresCase) => {
  return memoised((source, context: Context) => compile(source, ignoresCase, context));
});

/** Throws `#VALUE!` where the pattern is not valid. */
export function patternOf(source: string, ignoresCase: boolean, context: Context): Pattern {
  return ignoresCase ? ignoringCase(source, context) : mindingCase(source, context);
}

/** The first matches in a text, up to `limit` of them. */
export function matchesOf(pattern: Pattern, text: string, limit: number, context: Context): Match[] {
  const find = pattern.searcher(text, context);
  const matches: Match[] = [];
  for (let from = 0; from <= text.length && matches.length < limit; ) {
    const spans = find(from);
    if (spans === undefined) break;
    context.spend(STEPS_A_SEARCH + 10 * spans.length);
    const [start, end] = spans;
    const groups = Array.from({ length: pattern.groupCount + 1 }, (_, group) => {
      return spans[2 * group + 1] < 0 ? undefined : text.slice(spans[2 * group], spans[2 * group + 1]);
    });
    matches.push({ start, end, groups });
    from = end > start && end > from ? end : nextCharacter(text, Math.max(end, from));
  }
  return matches;
}
