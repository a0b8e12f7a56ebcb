import { setImmediate as nextTurn } from 'node:timers/promises'
import { PDFDocument, rgb, StandardFonts, type PDFFont, type PDFPage } from 'pdf-lib'
import { UserError } from '#media/errors'

/** A box of paper holds about as many. The whole document is built in memory. */
export const MAX_PDF_PAGES = 3000

/** In points: a fanfold sheet of 14 7/8 by 11 inches. */
const SHEET: [width: number, height: number] = [1071, 792]
const MARGIN = 33
const LINE_HEIGHT = 11
const TYPE_SIZE = 11.5
const DESCENT = 2.5
const LINES = 66
const COLUMNS = 144
const BAR_LINES = 3
const BAR_COLOUR = rgb(0.89, 0.95, 0.87)

/** A line's strikes: more than one where it is overprinted. */
type Line = string[]

function* linesOf(page: string): Generator<Line> {
  for (const line of page.replace(/\n$/, '').split('\n')) {
    const strikes = line.split('\r')
    for (
      let start = 0;
      start === 0 || strikes.some(({ length }) => length > start);
      start += COLUMNS
    ) {
      yield strikes.map((strike) => strike.slice(start, start + COLUMNS))
    }
  }
}

function sheetsOf(text: string): Line[][] {
  const sheets: Line[][] = []
  for (const page of text.replace(/^\f|\f$/g, '').split('\f')) {
    let sheet: Line[] | undefined
    for (const line of linesOf(page)) {
      if (!sheet || sheet.length === LINES) sheets.push((sheet = []))
      if (sheets.length > MAX_PDF_PAGES) throw tooLongForPdf()
      sheet.push(line)
    }
  }
  return sheets
}

export function tooLongForPdf(): UserError {
  return new UserError(`A PDF may have at most ${MAX_PDF_PAGES} pages; save this one as text`)
}

function bottomOf(line: number): number {
  return SHEET[1] - MARGIN - (line + 1) * LINE_HEIGHT
}

function drawBars(page: PDFPage): void {
  const bar = { x: MARGIN / 2, width: SHEET[0] - MARGIN, height: BAR_LINES * LINE_HEIGHT }
  for (let line = BAR_LINES - 1; line < LINES; line += 2 * BAR_LINES) {
    page.drawRectangle({ ...bar, y: bottomOf(line), color: BAR_COLOUR })
  }
}

/** A character that the PDF standard's Courier lacks is printed as `?`. */
function printable(text: string, font: PDFFont): string {
  return text.replace(/[^ -~]/gu, (character) =>
    font.getCharacterSet().includes(character.codePointAt(0) ?? 0) ? character : '?',
  )
}

/** Spooled text as line-printer sheets, with its pages and overprinting. */
export async function listingPdf(text: string, isGreenbar: boolean): Promise<Uint8Array> {
  const document = await PDFDocument.create()
  document.setCreator('Glasshouse')
  const font = await document.embedFont(StandardFonts.Courier)
  for (const sheet of sheetsOf(text)) {
    const page = document.addPage(SHEET)
    page.setFont(font)
    if (isGreenbar) drawBars(page)
    for (const [line, strikes] of sheet.entries()) {
      const place = { x: MARGIN, y: bottomOf(line) + DESCENT, size: TYPE_SIZE }
      for (const strike of strikes) if (strike) page.drawText(printable(strike, font), place)
    }
    await nextTurn()
  }
  return document.save()
}
