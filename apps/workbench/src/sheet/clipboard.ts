import { type Area, addressOf, firstCell, heightOf, hull, lastCell, type Place, widthOf } from '../address.ts';
import { isCancellation, messageOf, notify } from '../shell/notices.ts';
import type { Session } from './session.ts';

interface Clipping extends Place {
  readonly isCut: boolean;
  /** What was put on the system's clipboard. While that is still there, the cells are pasted with their formulas. */
  readonly text: Promise<string | undefined>;
}

const withPlainBreaks = (text: string): string => text.replace(/\r\n?/g, '\n');

/** Copies and pastes, within the workbook and to and from other spreadsheets. */
export class Clipboard {
  readonly #session: Session;
  #clipping: Clipping | undefined;

  constructor(session: Session) {
    this.#session = session;
    session.on(['file'], () => this.forget());
  }

  /** To be called whenever the copied cells may have moved. */
  forget(): void {
    this.#clipping = undefined;
    this.#session.mark('clipboard', []);
  }

  copy(isCut: boolean): void {
    const { place, connection } = this.#session;
    this.#clipping = { ...place, isCut, text: this.#publish(connection.call('copyText', place)) };
    this.#session.mark('clipboard', [{ ...place, kind: 'copied' }]);
  }

  /** The browser allows writing only at the moment of the key, so it is given a promise of the text. */
  async #publish(text: Promise<string>): Promise<string | undefined> {
    try {
      const blob = text.then((it) => new Blob([it], { type: 'text/plain' }));
      await Promise.all([blob, navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })])]);
      return await text;
    } catch (failure) {
      if (!isCancellation(failure)) notify(`The cells can be pasted here, but not elsewhere. ${messageOf(failure)}`);
      return undefined;
    }
  }

  /** Without `text`, as from a menu, it pastes the copied cells or else asks the browser. */
  async paste(valuesOnly: boolean, text?: string): Promise<void> {
    const session = this.#session;
    const target = session.place;
    const clipping = this.#clipping;
    const published = await clipping?.text;
    const isOwn = text === undefined || published === undefined || withPlainBreaks(text) === withPlainBreaks(published);
    if (clipping && isOwn) return this.#pasteCells(clipping, target, valuesOnly);
    const pasted = text ?? (await navigator.clipboard.readText());
    if (pasted === '') return;
    this.forget();
    this.#selectPasted(target, await session.change((connection) => connection.call('pasteText', target, pasted)));
  }

  async #pasteCells({ sheet, area, isCut }: Clipping, target: Place, valuesOnly: boolean): Promise<void> {
    const [from, to] = [addressOf(sheet, area), addressOf(target.sheet, target.area)];
    if (isCut && !valuesOnly) {
      await this.#session.apply('move', from, to);
      this.forget();
    } else await this.#session.apply('copy', from, to, valuesOnly ? { only: 'values' } : {});
    const { top, left } = target.area;
    const one = { top, left, bottom: top + heightOf(area) - 1, right: left + widthOf(area) - 1 };
    const isTiled = heightOf(target.area) % heightOf(area) === 0 && widthOf(target.area) % widthOf(area) === 0;
    this.#selectPasted(target, isTiled && !isCut ? hull(one, target.area) : one);
  }

  /** Unless the user has moved on meanwhile. */
  #selectPasted(target: Place, pasted: Area): void {
    if (this.#session.selection.area !== target.area) return;
    this.#session.select(lastCell(pasted), firstCell(pasted), firstCell(pasted));
  }
}
