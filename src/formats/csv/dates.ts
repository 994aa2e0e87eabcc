// Dates and times as files of any region spell them.
import { LOCALES } from '../../locale/locales.ts';
import { readDateTime } from '../../locale/read-date.ts';
import { type Calendar, daysInMonth, SECONDS_A_DAY, yearOfTwoDigits } from '../../values/calendar.ts';
import type { DateOrder } from './options.ts';

/** The serial number of a field under each order of day, month and year that can read it. */
export type DateReadings = { readonly [Order in DateOrder]?: number } & { readonly format: string };

type Days = Omit<DateReadings, 'format'>;

const CLOCK =
  /(?:^|,? +|T)(\d{1,3}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))? ?([ap]\.?m\.?)? ?(?:Z|UTC|GMT)?([-+]\d\d(?::?\d\d)?)?$/i;
const IN_DIGITS = /^(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})$/;
const JAPANESE = /^(?:\d{4}年|[MTSHR]\d\d?\.\d\d?\.\d\d?$|\p{Script=Han}{1,2}(?:\d\d?|元)年)/u;

const LANGUAGES = [LOCALES['en-US'].dates, LOCALES['de-DE'].dates];
const WEEKDAYS = new Set(
  LANGUAGES.flatMap(({ weekdays, shortWeekdays }) => [...weekdays, ...shortWeekdays]).map((day) => day.toLowerCase()),
);

export function dateReadings(ascii: string, calendar: Calendar): DateReadings | undefined {
  if (!/\d/.test(ascii)) return undefined;
  const clock = CLOCK.exec(ascii);
  const time = clock ? timeOf(clock) : 0;
  if (time === undefined) return undefined;
  if (clock?.index === 0) return { ...anyOrder(time), format: time < 1 ? 'hh:mm:ss' : '[h]:mm:ss' };
  const days = daysOf(ascii.slice(0, clock?.index), calendar);
  const [dmy, mdy, ymd] = [days.dmy, days.mdy, days.ymd].map((day) => (day === undefined ? day : day + time));
  const some = dmy ?? mdy ?? ymd;
  if (some === undefined) return undefined;
  return { dmy, mdy, ymd, format: clock || some % 1 > 0 ? 'yyyy-mm-dd hh:mm:ss' : 'yyyy-mm-dd' };
}

/** As a share of the day. With an offset, it is brought to UTC. */
function timeOf([, hour, minutes, seconds = '0', half, offset]: RegExpExecArray): number | undefined {
  if (half && Number(hour) > 12) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const ahead = offset ? Number(offset.slice(1, 3)) * 60 + Number(offset.slice(3).replace(':', '')) : 0;
  const minute = hours * 60 + Number(minutes) - (offset?.startsWith('-') ? -ahead : ahead);
  return (minute * 60 + Number(seconds.replace(',', '.'))) / SECONDS_A_DAY;
}

function anyOrder(serial: number | undefined): Days {
  return { dmy: serial, mdy: serial, ymd: serial };
}

function daysOf(text: string, calendar: Calendar): Days {
  if (JAPANESE.test(text)) return anyOrder(readDateTime(text, { locale: LOCALES['ja-JP'], calendar }));
  const digits = IN_DIGITS.exec(text);
  if (digits === null) return anyOrder(withNamedMonth(text, calendar));
  const [, first, mark, second, third] = digits;
  if (first.length > 2) return anyOrder(serialOf(first, second, third, calendar));
  // 1.2.10 is a version.
  if (mark === '.' && third.length < 4 && first.length + second.length < 4) return {};
  return {
    dmy: serialOf(third, second, first, calendar),
    mdy: serialOf(third, first, second, calendar),
    ymd: serialOf(first, second, third, calendar),
  };
}

/** Without a year, a name and a number may be anything: `MARCH1` is a gene. */
function withNamedMonth(text: string, calendar: Calendar): number | undefined {
  const bare = text.toLowerCase().replace(/(?<=\d)(?:st|nd|rd|th)\b/, '');
  const words: string[] = bare.match(/\p{L}+|\d+|[^-/., ]/gu) ?? [];
  if (WEEKDAYS.has(words[0])) words.shift();
  const numbers = words.filter((word) => /^\d/.test(word));
  const name = words.find((word) => !numbers.includes(word));
  if (name === undefined || words.length !== numbers.length + 1) return undefined;
  const month = monthOf(name);
  if (numbers.length === 1 && numbers[0].length === 4 && /[-/. ]/.test(text)) {
    return serialOf(numbers[0], month, '1', calendar);
  }
  if (numbers.length !== 2) return undefined;
  const [day, year] = numbers[0].length === 4 ? numbers.toReversed() : numbers;
  return serialOf(year, month, day, calendar);
}

/** 0 where the word names no month. */
function monthOf(word: string): number {
  for (const { months, shortMonths } of word.length < 3 ? [] : LANGUAGES) {
    const index = months.findIndex(
      (name, i) => name.toLowerCase().startsWith(word) || shortMonths[i].toLowerCase() === word,
    );
    if (index >= 0) return index + 1;
  }
  return 0;
}

function serialOf(
  yearText: string,
  monthText: string | number,
  dayText: string,
  calendar: Calendar,
): number | undefined {
  if ((yearText.length !== 2 && yearText.length !== 4) || dayText.length > 2) return undefined;
  const [written, month, day] = [yearText, monthText, dayText].map(Number);
  const year = yearText.length === 4 ? written : yearOfTwoDigits(written);
  const exists = year >= calendar.system && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? calendar.toSerial(year, month, day) : undefined;
}
