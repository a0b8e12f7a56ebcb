// Builds MRX/OS decks. In a source, a line that starts with a blank has no name.

export function assembly(source: string, name = 'MAIN', parameters = 'LIST=NO') {
  return `//EXEC PGM=ASM
//PAR OMEM=${name},${parameters}
//DEF ID=INPUT,FIL=S-${name}
//DATA FIL=S-${name}
${source}
/*`
}

/**
 * What every test program has after its own code. `SHOW field` prints a field and `SHOWN r` a register
 * in decimal; they change no register. The exits ERROR and
 * RETURN print their name and the packet's code, and go on after the macro.
 */
const SUPPORT = `
$SHOW STO $KEPT+6,R3
 STO $KEPT+4,R6
 STO $KEPT+2,R7
 LODD $OWN,R7
 LOD $ISOPEN,R3
 BRN $PUT,R3
 OPENL IDENT=$PRT,USAGE=O
 MOVM =1,$ISOPEN
$PUT PUT IDENT=$PRT
 MOVX =C' ',$TEXT
 LOD $KEPT+2,R7
 LOD $KEPT+4,R6
 LOD $KEPT+6,R3
 B @$KEPT
ERROR MOVX =C'ERROR',$TEXT
 B $EXIT
RETURN MOVX =C'RETURN',$TEXT
$EXIT STO $KEPT,R0
 LOD 4(R6),R0
 CVD $PK,R0
 UNPX $PK,$TEXT+7(2)
 LOD $KEPT,R0
 MOVM 0(R7),$KEPT
 B $SHOW
$PRT DEFSF BLKSIZ=133,RECSIZ=133,RECADR=$LINE
$LINE BDD C' '(133)
$TEXT EQU $LINE+1
$PK BRS 4
$KEPT WRS 4
$ISOPEN WDD 0
$OWN WRS 11
SAVE WRS 11
 END`

const MACROS = ` MACRO
&NAME SHOW &FIELD
&NAME MOVX &FIELD,$TEXT
 MOVM =*+10,$KEPT
 B $SHOW
 MEND
 MACRO
&NAME SHOWN &R
&NAME CVD $PK,&R
 UNPX $PK,$TEXT(5)
 MOVM =*+10,$KEPT
 B $SHOW
 MEND`

/** Assembles and links a program with the support above, without running it. */
export function build(code: string, data = '', name = 'MAIN') {
  const source = `${MACROS}\n LODD SAVE,R7\n${code}\n HALT\n${data}\n${SUPPORT}`
  return `${assembly(source, name)}\n//EXEC PGM=LNKEDT\n//PAR PGM=${name}`
}

/** A step that runs such a program. Each definition is the operands of a //DEFINE. */
export function execute(program: string, ...defines: string[]) {
  const all = ['ID=$PRT,DEV=PRINTER', ...defines]
  return [`//EXEC PGM=${program}`, ...all.map((define) => `//DEF ${define}`)].join('\n')
}

export function job(...steps: string[]) {
  return namedJob('NAME=TEST', ...steps)
}

export function namedJob(operands: string, ...steps: string[]) {
  return `//JOB ${operands}\n${steps.join('\n')}\n//EOJ\n`
}

/** A whole job that builds and runs one program. */
export function program(code: string, data = '', ...defines: string[]) {
  return job(build(code, data), execute('MAIN', ...defines))
}

export function data(name: string, ...cards: string[]) {
  return [`//DATA FIL=${name}`, ...cards, '/*'].join('\n')
}

export function util(parameters: string, ...defines: string[]) {
  return ['//EXEC PGM=UTIL', `//PAR ${parameters}`, ...defines.map((each) => `//DEF ${each}`)].join(
    '\n',
  )
}

/** A step that prints a file. */
export function listing(define: string, parameters = '') {
  return util(`FUNC=COPY${parameters}`, `ID=INPUT,${define}`, 'ID=OUTPUT,DEV=PRINTER')
}

/** Code that puts each text as a record, from the area REC. */
export function puts(identifier: string, ...texts: string[]) {
  return texts
    .map((text) => ` MOVX =C'${text}',REC\n PUT IDENT=${identifier},RTNADR=RETURN`)
    .join('\n')
}

/** Code that prints REC for each record up to the end of the file. */
export function showAll(identifier: string, label = 'L', operands = '') {
  return `${label}1 GET IDENT=${identifier},RTNADR=${label}2${operands}\n SHOW REC\n B ${label}1\n${label}2 NOP`
}
