import type { Calendar } from '../values/calendar.ts';
import type { Locale } from './locale.ts';

/** What it takes to turn text into numbers and back. A function's context and an engine's settings serve. */
export interface Conventions {
  readonly locale: Locale;
  readonly calendar: Calendar;
  /** The present as a serial number, for dates that name no year. Without it, the system's clock serves. */
  now?(): number;
}
