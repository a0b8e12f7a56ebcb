const cards = (...lines: string[]) => `${lines.join('\n')}\n`

/**
 * For each machine, a deck that writes one card on tape SAVE01, reads it back into a file on pack
 * WORK, and prints it.
 */
export const MACHINES = [
  {
    id: 'nos',
    name: 'NOS',
    roundTrip: (card: string) =>
      cards(
        'TRIP.',
        'USER,GUEST,GUEST.',
        'LABEL,TAPE,VSN=SAVE01,F=I,PO=W,W.',
        'COPYBR,INPUT,TAPE.',
        'REWIND,TAPE.',
        'COPYBR,TAPE,BACK.',
        'SAVE,BACK/PN=WORK.',
        'COPYSBF,BACK,OUTPUT.',
        '~eor',
        card,
      ),
  },
  {
    id: 'vsos',
    name: 'VSOS',
    roundTrip: (card: string) =>
      cards(
        'TRIP.',
        'USER,U=012306,AC=ACCT1,PA=MINE.',
        'RESOURCE,TL=10,NT=1.',
        'REQUEST,REEL,DEV=NT,VSN=SAVE01,AC=RW.',
        'LABEL,OUT,MFN=REEL,FID=CARD,FSN=1,RP=0,LPROC=W.',
        'COPYL,INPUT,OUT.',
        'LABEL,IN,MFN=REEL,FID=CARD.',
        'DEFINE,BACK,PACK=WORK.',
        'COPYL,IN,BACK.',
        'COPYL,BACK,OUTPUT.',
        '*EOR',
        card,
      ),
  },
  {
    id: 'mrx',
    name: 'MRX/OS',
    roundTrip: (card: string) =>
      cards(
        '//JOB NAME=TRIP',
        '//EXEC PGM=UTIL',
        '//PAR FUNC=COPY',
        '//DEF ID=INPUT,FIL=CARD',
        '//DEF ID=OUTPUT,DEV=TAPE,VOL=SAVE01,FIL=CARD',
        '//DATA FIL=CARD',
        card,
        '/*',
        '//EXEC PGM=UTIL',
        '//PAR FUNC=COPY',
        '//DEF ID=INPUT,DEV=TAPE,VOL=SAVE01,FIL=CARD',
        '//DEF ID=OUTPUT,FIL=BACK,VOL=WORK,STA=(P,O),NUM=10,SIZ=80',
        '//EXEC PGM=UTIL',
        '//PAR FUNC=COPY',
        '//DEF ID=INPUT,FIL=BACK,VOL=WORK',
        '//DEF ID=OUTPUT,DEV=PRINTER',
        '//EOJ',
      ),
  },
  {
    id: 'mcp',
    name: 'MCP',
    roundTrip: (card: string) =>
      cards(
        '?BEGIN JOB TRIP;',
        'RUN *SYSTEM/CARDLINE;',
        '  FILE LINE(KIND=DISK, TITLE=CARD, MAXRECSIZE=14);',
        'DATA',
        card,
        '?COPY CARD TO REEL(KIND=TAPE, SERIALNO="SAVE01");',
        'COPY CARD AS BACK FROM REEL(KIND=TAPE) TO WORK(KIND=PACK);',
        'PRINT BACK ON WORK;',
        '?END JOB',
      ),
  },
  {
    id: 'guardian',
    name: 'Guardian',
    roundTrip: (card: string) =>
      cards(
        'ADD DEFINE =REEL, CLASS TAPE, VOLUME SAVE01, LABELS ANSI',
        'FUP',
        'COPY $TERM, =REEL, RECOUT 80, PAD " "',
        card,
        'EOF!',
        'CREATE $WORK.TRIP.BACK, TYPE E, REC 80',
        'COPY =REEL, $WORK.TRIP.BACK, TRIM " "',
        'COPY $WORK.TRIP.BACK',
        'EXIT',
      ),
  },
]
