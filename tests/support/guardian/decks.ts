// Builds and runs Guardian decks.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { guardianSystem } from '#systems/guardian/index'
import { scratchFolder } from '../scratch'
import { awsImage, block, contentsOf, MARK } from '../tape/images'
import { TestSite } from '../testSite'

export const unattended = (...replies: string[]) => TestSite.unattended(guardianSystem, { replies })
export const attended = () => TestSite.attended(guardianSystem)

export const deck = (...commands: string[]) => `${commands.join('\n')}\n`

/** The commands that make an EDIT file. */
export const edit = (name: string, text: string) => `EDIT ${name} !\nADD\n${text}\n//\nEXIT`

/**
 * What every test program has. `say("text")`, `num(int)`, `long(int32)` and `put(string, count)` add
 * to a line and `nl` prints it; `show(int)` prints a number alone. `check(file)` prints the
 * condition code and the file's last error, and `name(words, "text")` makes a file name.
 */
const SUPPORT = `?NOLIST
INT term, cc, .line[0:69], .home[0:7] := "$DATA   WORK    ";
STRING .sline := @line '<<' 1, .sp := @line '<<' 1, .sname[0:39];
DEFINE say(t) = sp ':=' t -> @sp#,
  put(s, n) = sp ':=' s FOR n -> @sp#,
  show(v) = BEGIN CALL num(v); CALL nl END#,
  name(d, t) = BEGIN sname ':=' [t, 0]; CALL FNAMEEXPAND(sname, d, home) END#,
  check(f) = BEGIN IF < THEN cc := "<" ELSE IF > THEN cc := ">" ELSE cc := "=";
    CALL report(f) END#;
?SOURCE $SYSTEM.SYSTEM.EXTDECS
PROC nl;
BEGIN
  INT .terminal[0:11];
  IF term = 0 THEN BEGIN CALL MYTERM(terminal); CALL OPEN(terminal, term) END;
  CALL WRITE(term, line, @sp '-' @sline);
  @sp := @sline;
END;
PROC long(v); INT(32) v;
BEGIN
  SUBPROC digits(n); INT(32) n;
  BEGIN
    IF n <= -10D THEN CALL digits(n / 10D);
    sp := "0" + $INT(n / 10D * 10D - n);
    @sp := @sp '+' 1;
  END;
  IF @sp <> @sline THEN say(" ");
  IF v < 0D THEN say("-");
  CALL digits(IF v < 0D THEN v ELSE -v);
END;
PROC num(v); INT v;
BEGIN CALL long($DBL(v)) END;
PROC report(f); INT f;
BEGIN
  INT error;
  CALL FILEINFO(f, error);
  sp := cc; @sp := @sp '+' 1;
  show(error);
END;`

/** Compiles a program. `body` is the inside of its MAIN procedure. */
export function compile(object: string, body: string, globals = '') {
  const source = `${SUPPORT}\n${globals}\nPROC test^main MAIN;\nBEGIN\n${body}\nEND;`
  return `${edit(`${object}S`, source)}\nTAL /IN ${object}S, OUT $NULL/ ${object}`
}

export const program = (body: string, globals = '') => deck(compile('P', body, globals), 'RUN P')

export async function run(text: string, site?: TestSite) {
  const result = await (site ?? (await unattended())).run(text)
  return { ...result, log: result.log.replace(/^\d\d:\d\d:\d\d /gm, '') }
}

/** The lines that a job prints. It must complete. */
export async function printed(text: string, site?: TestSite) {
  const { status, output, log } = await run(text, site)
  expect(status, log).toBe('completed')
  return output.split('\n').slice(0, -1)
}

/** The log of a job that must abort. */
export async function failure(text: string, site?: TestSite) {
  const { status, log } = await run(text, site)
  expect(status, log).toBe('aborted')
  return log
}

export function mountPack(site: TestSite, name: string, files: Record<string, string> = {}) {
  const path = join(scratchFolder(), 'pack')
  mkdirSync(path)
  for (const [file, contents] of Object.entries(files)) {
    mkdirSync(join(path, file, '..'), { recursive: true })
    writeFileSync(join(path, file), contents)
  }
  site.machine.packs.mount({ name, path })
  return path
}

/** A tape image. `*` is a mark, and text is a block, filled to 80 bytes if it is a label. */
export function tapeImage(...objects: string[]) {
  const path = join(scratchFolder(), 'reel.aws')
  const recorded = objects.map((each) => {
    if (each === '*') return MARK
    return block(Buffer.from(/^(VOL|HDR|EO[FV])\d/.test(each) ? each.padEnd(80) : each, 'latin1'))
  })
  writeFileSync(path, awsImage(recorded))
  return path
}

export async function mountTape(site: TestSite, vsn: string, path = tapeImage(), options = {}) {
  await site.machine.tapes.mount({ path, vsn, ring: true, ...options })
  return path
}

/** What is on a tape: `*` for a mark, or a block's text. */
export async function tapeMap(path: string) {
  return (await contentsOf(path)).map((object) =>
    object.kind === 'block' ? Buffer.from(object.data).toString('latin1').trimEnd() : '*',
  )
}
