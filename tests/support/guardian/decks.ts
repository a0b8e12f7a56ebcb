// Builds and runs Guardian decks.
import { LATIN_1 } from '#media/charsets/ascii'
import { guardianSystem } from '#systems/guardian/index'
import { deckRunner, tapesIn } from '../plainDecks'
import { contentsOf } from '../tape/images'

export const { unattended, attended, run, printed, failure } = deckRunner(guardianSystem)
export const { tapeImage, mountTape } = tapesIn(LATIN_1)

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

/** What is on a tape: `*` for a mark, or a block's text. */
export async function tapeMap(path: string) {
  return (await contentsOf(path)).map((object) =>
    object.kind === 'block' ? Buffer.from(object.data).toString('latin1').trimEnd() : '*',
  )
}
