import { compile, deck } from './decks'

/**
 * What a test of SIO has: FCBs `a` and `b` with block buffers, and the `record` (as bytes, `text`).
 * `prepare` names an FCB's file, and `try^open` opens it with some flags changed, and with errors
 * neither printed nor fatal. `get` prints a record between brackets, or the error.
 */
const SUPPORT = `?SOURCE $SYSTEM.SYSTEM.GPLDEFS
INT .common[0:FCBSIZE - 1] := 0, .a[0:FCBSIZE - 1], .b[0:FCBSIZE - 1];
INT .a^block[0:511], .b^block[0:511], .record[0:99], .file^name[0:11], count, old[0:11];
STRING .text := @record '<<' 1, .text^end;
DEFINE quiet = (ABORT^OPENERR + ABORT^XFERERR + PRINT^ERR^MSG)#,
  set(f, operation, value) = CALL SET^FILE(f, operation, value)#,
  prepare(f, file, access) = BEGIN CALL SET^FILE(f, INIT^FILEFCB); name(file^name, file);
    set(f, ASSIGN^FILENAME, @file^name); set(f, ASSIGN^OPENACCESS, access) END#,
  try^open(f, block, bytes, on, off) = OPEN^FILE(common, f, block, bytes, on, on + off + quiet)#,
  start(f, file, access, bytes) = BEGIN prepare(f, file, access);
    CALL OPEN^FILE(common, f, a^block[IF @f = @a THEN 0 ELSE 512], bytes, 0D, quiet) END#,
  add(f, t) = BEGIN text ':=' t -> @text^end;
    count := WRITE^FILE(f, record, @text^end '-' @text); IF count THEN show(count) END#;
PROC get(f); INT .f;
BEGIN
  INT error := READ^FILE(f, record, count);
  IF error THEN show(error) ELSE BEGIN say("["); put(text, count); say("]"); nl END;
END;`

export const sioCompile = (object: string, body: string, globals = '') =>
  compile(object, body, `${SUPPORT}\n${globals}`)

export const sioProgram = (body: string, globals = '') =>
  deck(sioCompile('P', body, globals), 'RUN P')
