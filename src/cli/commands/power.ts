import { type Command, InvalidArgumentError, Option } from 'commander';
import { cohensFOfEta } from '../../math/effect-sizes.ts';
import { DEFAULT_ALPHA } from '../../math/power/power.ts';
import { badArgument } from '../../values/failure.ts';
import { writeWhole } from '../files.ts';
import { addExample, fileFlag, numberFlag, wholeNumberFlag } from '../options.ts';
import { print, printJson, tell } from '../output.ts';
import { drawPowerCurve } from '../statistics/curve.ts';
import { chance, withCommas } from '../statistics/figures.ts';
import { anovaStudy, chiSquareStudy, type Study, tStudy } from '../statistics/studies.ts';

interface Flags {
  readonly effect?: number;
  readonly n?: number;
  readonly power?: number;
  readonly alpha: number;
  readonly plot?: string;
  readonly json?: boolean;
}

interface Plan {
  readonly solvedFor: 'effect' | 'n' | 'power';
  readonly effect: number;
  readonly n: number;
  readonly power: number;
  /** The least n, before it was rounded up to equal groups. */
  readonly leastN?: number;
}

const countFlag = wholeNumberFlag(1);

export function register(program: Command): void {
  const power = program.command('power').description('from two of effect, n and power, find the third');
  const examples = {
    t: 'reckoner power t --effect 0.5 --power 0.8',
    anova: 'reckoner power anova --groups 3 --eta2 0.15 --n 48 --plot curve.svg',
    chisq: 'reckoner power chisq --df 2 --n 200 --power 0.9',
  };
  addExample(power, ...Object.values(examples));

  const t = addTest(power, 't', 'a t test', "Cohen's d", 'the cases in each group, or in the first; the pairs')
    .option('--samples <1|2>', '1 for one sample or pairs, 2 for two independent groups', numberFlag, 2)
    .option('--tails <1|2>', '1 to test for a positive effect only', numberFlag, 2)
    .option('--ratio <number>', 'the size of the second group over that of the first', numberFlag, 1)
    .action((flags: Flags & { samples: number; tails: number; ratio: number }) => {
      if (flags.ratio <= 0 || (flags.samples === 1 && flags.ratio !== 1)) {
        throw badArgument('--ratio must be greater than 0, and needs two samples.');
      }
      return report(tStudy(flags.samples, flags.tails, flags.ratio, flags.alpha), flags);
    });
  addExample(t, examples.t);

  const anova = addTest(power, 'anova', 'an analysis of variance', "Cohen's f", 'the cases in all groups together')
    .addOption(
      new Option('--eta2 <number>', 'the effect as η², in place of f').argParser(shareFlag).conflicts('effect'),
    )
    .requiredOption('--groups <count>', 'the groups, or the cells of a factorial design', countFlag)
    .option('--df1 <count>', 'the degrees of freedom of the effect (default: groups − 1)', countFlag)
    .action((flags: Flags & { eta2?: number; groups: number; df1?: number }) => {
      const { eta2, groups, df1 = groups - 1 } = flags;
      if (groups < 2) throw badArgument('--groups must be at least 2.');
      const effect = eta2 === undefined ? flags.effect : cohensFOfEta(eta2);
      return report(anovaStudy(groups, df1, flags.alpha), { ...flags, effect });
    });
  addExample(anova, examples.anova);

  const chisq = addTest(power, 'chisq', 'a chi-square test', "Cohen's w", 'the cases in all')
    .requiredOption('--df <count>', 'the degrees of freedom', countFlag)
    .action((flags: Flags & { df: number }) => report(chiSquareStudy(flags.df, flags.alpha), flags));
  addExample(chisq, examples.chisq);
}

function addTest(parent: Command, name: string, title: string, effect: string, n: string): Command {
  return parent
    .command(name)
    .description(`plan ${title}`)
    .option('--effect <number>', effect, numberFlag)
    .option('--n <count>', n, countFlag)
    .option('--power <number>', 'the chance of a significant result, such as 0.8', numberFlag)
    .option('--alpha <number>', 'the significance level', numberFlag, DEFAULT_ALPHA)
    .option('--plot <file.svg>', 'draw the power against n', fileFlag('.svg'))
    .option('--json', 'print the result as JSON');
}

function shareFlag(text: string): number {
  const share = numberFlag(text);
  if (share < 0 || share >= 1) throw new InvalidArgumentError('It must be at least 0 and less than 1.');
  return share;
}

function solve(study: Study, { effect, n, power }: Flags): Plan {
  if (effect !== undefined && n !== undefined && power === undefined) {
    return { solvedFor: 'power', effect, n, power: study.power(effect, n) };
  }
  if (effect === undefined && n !== undefined && power !== undefined) {
    return { solvedFor: 'effect', effect: study.effect(n, power), n, power };
  }
  if (effect !== undefined && n === undefined && power !== undefined) {
    const leastN = study.sampleSize(effect, power);
    const whole = Math.ceil(leastN / study.step) * study.step;
    return { solvedFor: 'n', effect, n: whole, power: study.power(effect, whole), leastN };
  }
  throw badArgument('Give exactly two of --effect, --n and --power; the third is worked out.');
}

function describe(study: Study, { solvedFor, effect, n, power, leastN = n }: Plan): string {
  const size = study.describeEffect(effect);
  const cases = study.cases(n).words;
  const sentences = {
    n: `To detect ${size} you need ${cases}.\nThat gives a power of ${chance(power)}.`,
    power: `With ${cases}, the power to detect ${size} is ${chance(power)}.`,
    effect: `With ${cases}, you can detect ${size} with a power of ${power}.`,
  };
  const aside = leastN < n ? ` Before rounding up to equal groups, the total is ${withCommas(leastN)}.` : '';
  return `${study.title}\n${sentences[solvedFor]}${aside}`;
}

async function report(study: Study, flags: Flags): Promise<void> {
  const plan = solve(study, flags);
  if (flags.plot !== undefined) await writeWhole(flags.plot, drawPowerCurve(study, plan.effect, plan.n));
  const { total, perGroup } = study.cases(plan.n);
  if (flags.json) printJson({ ...plan, alpha: flags.alpha, nCounts: study.unit, total, perGroup });
  else print(describe(study, plan));
  if (flags.plot !== undefined) tell(`Wrote the power curve to ${flags.plot}.`);
}
