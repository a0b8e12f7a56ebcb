          CTEXT  CPCIO - Input and output requests.

*         %CIO issues a function, with a level if there is one.

 %CIO     MACRO  FET,FUNCTION,AUTO,LEVEL
          IFC    NE,;_LEVEL_;;,2
          R=     X6,LEVEL
          LX6    14D
          R=     X2,FET
          SX7    FUNCTION
          IFC    NE,;_LEVEL_;;,1
          BX7    X7+X6
          IFC    NE,$AUTO$$,1
          BX7    -X7
          RJ     =XCIO=
          ENDM

*         %SKIP sets X2 to a FET with a skip count. A count of 777777B is minus zero,
*         which a set instruction would turn into plus zero.

 %SKIP    MACRO  FET,COUNT
          %ISX   (COUNT)
          IFC    EQ,;_COUNT_;;,2
          SX7    1
 %SKIP    SKIP
          IFEQ   %X,1,2
          BX7    COUNT
 %SKIP    SKIP
          IF     ABS,COUNT,3
          IFEQ   COUNT,777777B,2
          MX7    60D
 %SKIP    SKIP
          R=     X7,COUNT
 %SKIP    ENDIF
          R=     X2,FET
          MX1    42D
          BX7    -X1*X7
          LX7    18D
          BX2    X2+X7
          ENDM

*         %WRITE issues a write or, for an asterisk, only leaves its code in the FET.

 %WRITE   MACRO  FET,FUNCTION,AUTO
          IFC    NE,$AUTO$*$,2
          %CIO   (FET),FUNCTION,AUTO
 %WRITE   SKIP
          R=     X2,FET
          RJ     =XWNB=
          SA1    X2
          SX6    2
          MX7    42D
          BX7    X7+X6       Keep the name and the binary mode bit
          BX1    X7*X1
          SX6    FUNCTION+1
          BX6    X6+X1
          SA6    A1
 %WRITE   ENDIF
          ENDM

**        OPEN fet,type,r - Open a file: READ, WRITE, ALTER, REEL, each also with NR, or NR

 OPEN     MACRO  FET,TYPE,AUTO
 %NAMES   MICRO  1,,$READNR,READ,WRITENR,WRITE,NR,ALTERNR,ALTER$
 %CODES   MICRO  1,,$100B,140B,104B,144B,120B,120B,160B$
 %NAMES   MICRO  1,,$"%NAMES",REELNR,REEL$
 %CODES   MICRO  1,,$"%CODES",300B,340B$
          %CHOOSE (A WAY TO OPEN),TYPE,("%NAMES"),("%CODES"),160B
          %CIO   (FET),%CODE,AUTO
          ENDM

**        CLOSE fet,type,r - Close a file: NR, REWIND (the default), UNLOAD or RETURN

 CLOSE    MACRO  FET,TYPE,AUTO
 %CODES   MICRO  1,,$130B,150B,170B,174B$
          %CHOOSE KNOWN,TYPE,(NR,REWIND,UNLOAD,RETURN),("%CODES"),150B
          %CIO   (FET),%CODE,AUTO
          ENDM

**        CLOSER fet,type,r - Close a reel and go to the next: NR, REWIND, UNLOAD or RETURN

 CLOSER   MACRO  FET,TYPE,AUTO
 %CODES   MICRO  1,,$330B,350B,370B,374B$
          %CHOOSE KNOWN,TYPE,(NR,REWIND,UNLOAD,RETURN),("%CODES"),350B
          %CIO   (FET),%CODE,AUTO
          ENDM

**        RPHR fet,r - Read one PRU

 RPHR     MACRO  FET,AUTO
          %CIO   (FET),0B,AUTO
          ENDM

**        READ fet,r - Read until the buffer is full or the record ends

 READ     MACRO  FET,AUTO
          %CIO   (FET),10B,AUTO
          ENDM

**        READSKP fet,level,r - Read what fits, then skip to the end of the record (17B: file)

 READSKP  MACRO  FET,LEVEL,AUTO
          %CIO   (FET),20B,AUTO,(LEVEL)
          ENDM

**        READCW fet,level,r - Read PRUs between control words, to EOI (level 17B: to EOF)

 READCW   MACRO  FET,LEVEL,AUTO
          %CIO   (FET),200B,AUTO,(LEVEL)
          ENDM

**        READLS fet,r - Read the records whose addresses are in the list at FET+5

 READLS   MACRO  FET,AUTO
          %CIO   (FET),210B,AUTO
          ENDM

**        RPHRLS fet,r - Read the PRUs whose addresses are in the list at FET+5

 RPHRLS   MACRO  FET,AUTO
          %CIO   (FET),230B,AUTO
          ENDM

**        READNS fet,r - Read to the next EOF without stopping at records

 READNS   MACRO  FET,AUTO
          %CIO   (FET),250B,AUTO
          ENDM

**        READN fet,r - Read blocks of an S or L tape, each behind a header word

 READN    MACRO  FET,AUTO
          %CIO   (FET),260B,AUTO
          ENDM

**        READEI fet,r - Read to EOI without stopping at any mark

 READEI   MACRO  FET,AUTO
          %CIO   (FET),600B,AUTO
          ENDM

**        WPHR fet,r - Write one PRU

 WPHR     MACRO  FET,AUTO
          %CIO   (FET),4B,AUTO
          ENDM

**        WRITE fet,r - Write whole PRUs; * for r only sets the code

 WRITE    MACRO  FET,AUTO
          %WRITE (FET),14B,AUTO
          ENDM

**        WRITER fet,r - Write all of the buffer and end the record

 WRITER   MACRO  FET,AUTO
          %CIO   (FET),24B,AUTO
          ENDM

**        WRITEF fet,r - Write all of the buffer and end the file

 WRITEF   MACRO  FET,AUTO
          %CIO   (FET),34B,AUTO
          ENDM

**        WRITECW fet,r - Write PRUs between control words; * for r only sets the code

 WRITECW  MACRO  FET,AUTO
          %WRITE (FET),204B,AUTO
          ENDM

**        REWRITE fet,r - Write whole PRUs in place; * for r only sets the code

 REWRITE  MACRO  FET,AUTO
          %WRITE (FET),214B,AUTO
          ENDM

**        REWRITER fet,r - Write in place and end the record

 REWRITER MACRO  FET,AUTO
          %CIO   (FET),224B,AUTO
          ENDM

**        REWRITEF fet,r - Write in place and end the file

 REWRITEF MACRO  FET,AUTO
          %CIO   (FET),234B,AUTO
          ENDM

**        OVWRITE fet,pat,RETURN,r - Overwrite a file with zeros, or for X with three patterns

 OVWRITE  MACRO  FET,PATTERN,AFTER,AUTO
          IFC    EQ,$PATTERN$X$,2
          %SKIP  (FET),1
          SKIP   1
          R=     X2,FET
          IFC    EQ,$AFTER$RETURN$,2
          %CIO   X2,254B,AUTO
          SKIP   1
          %CIO   X2,244B,AUTO
          ENDM

**        WRITEN fet,r - Write S or L blocks, each with a header; * for r only sets the code

 WRITEN   MACRO  FET,AUTO
          %WRITE (FET),264B,AUTO
          ENDM

**        BKSP fet,r - Go back one record

 BKSP     MACRO  FET,AUTO
          %CIO   (FET),40B,AUTO
          ENDM

**        BKSPRU fet,n,r - Go back n PRUs

 BKSPRU   MACRO  FET,COUNT,AUTO
          %SKIP  (FET),(COUNT)
          %CIO   X2,44B,AUTO
          ENDM

**        REWIND fet,r - Go to the beginning of the file

 REWIND   MACRO  FET,AUTO
          %CIO   (FET),50B,AUTO
          ENDM

**        UNLOAD fet,r - Let go of a file, and unload its tape

 UNLOAD   MACRO  FET,AUTO
          %CIO   (FET),60B,AUTO
          ENDM

**        RETURN fet,r - Let go of a file

 RETURN   MACRO  FET,AUTO
          %CIO   (FET),70B,AUTO
          ENDM

**        POSMF fet,r - Open a member of a multifile tape set

 POSMF    MACRO  FET,AUTO
          %CIO   (FET),110B,AUTO
          ENDM

**        EVICT fet,r - Release a file's space, but keep the file

 EVICT    MACRO  FET,AUTO
          %CIO   (FET),114B,AUTO
          ENDM

**        SKIPF fet,n,r - Go forward n records

 SKIPF    MACRO  FET,COUNT,AUTO
          %SKIP  (FET),(COUNT)
          %CIO   X2,240B,AUTO
          ENDM

**        SKIPFF fet,n,r - Go forward n files

 SKIPFF   MACRO  FET,COUNT,AUTO
          %SKIP  (FET),(COUNT)
          %CIO   X2,240B,AUTO,17B
          ENDM

**        SKIPEI fet,r - Go to the end of information

 SKIPEI   MACRO  FET,AUTO
          %SKIP  (FET),777777B
          %CIO   X2,240B,AUTO
          ENDM

**        SKIPB fet,n,r - Go back n records; 777777B rewinds

 SKIPB    MACRO  FET,COUNT,AUTO
          %SKIP  (FET),(COUNT)
          %CIO   X2,640B,AUTO
          ENDM

**        SKIPFB fet,n,r - Go back n files; 777777B rewinds

 SKIPFB   MACRO  FET,COUNT,AUTO
          %SKIP  (FET),(COUNT)
          %CIO   X2,640B,AUTO,17B
          ENDM

          ENDX
