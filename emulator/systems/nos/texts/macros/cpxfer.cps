          CTEXT  CPXFER - Data transfer.

*         %MOVE sets up a transfer. The count goes first, so that it may use the B6 or
*         the X1 that a read has left. Nothing may follow BUFFER on the IF, since a
*         literal may bring blanks that end the field.

 %MOVE    MACRO  FET,BUFFER,COUNT
 %INREG   IF     REG,BUFFER
          IFC    EQ,;_BUFFER_;B7;,3
          SB6    B7
          R=     B7,COUNT
          SKIP   3
 %INREG   ENDIF
          R=     B7,COUNT
          R=     B6,BUFFER
          R=     X2,FET
          ENDM

**        READC fet,buf,n - Read a line as it is; X1 is 0, or B6 at EOR, -1 at EOF, -2 at EOI

 READC    MACRO  FET,BUFFER,COUNT
          %MOVE  (FET),(BUFFER),(COUNT)
          RJ     =XRDC=
          ENDM

**        READH fet,buf,n - Read a line and fill the n words with blanks; X1 is as for READC

 READH    MACRO  FET,BUFFER,COUNT
          %MOVE  (FET),(BUFFER),(COUNT)
          RJ     =XRDH=
          ENDM

**        READO fet - Read one word into X6; X1 is 0, or 1 at EOR, -1 at EOF, -2 at EOI

 READO    MACRO  FET
          R=     X2,FET
          RJ     =XRDO=
          ENDM

**        READS fet,buf,n - Read a line, one character to a word; X1 is as for READC

 READS    MACRO  FET,BUFFER,COUNT
          %MOVE  (FET),(BUFFER),(COUNT)
          RJ     =XRDS=
          ENDM

**        READW fet,buf,n - Read n words; X1 is as for READC

 READW    MACRO  FET,BUFFER,COUNT
          %MOVE  (FET),(BUFFER),(COUNT)
          RJ     =XRDW=
          ENDM

**        WRITEC fet,buf - Write a line as it is, up to its terminator

 WRITEC   MACRO  FET,BUFFER
          R=     B6,BUFFER
          R=     X2,FET
          RJ     =XWTC=
          ENDM

**        WRITEH fet,buf,n - Write n words as a line, without its trailing blanks

 WRITEH   MACRO  FET,BUFFER,COUNT
          %MOVE  (FET),(BUFFER),(COUNT)
          RJ     =XWTH=
          ENDM

**        WRITEO fet - Write the word in X6

 WRITEO   MACRO  FET
          R=     X2,FET
          RJ     =XWTO=
          ENDM

**        WRITES fet,buf,n - Write n words, one character to each, as a line

 WRITES   MACRO  FET,BUFFER,COUNT
          %MOVE  (FET),(BUFFER),(COUNT)
          RJ     =XWTS=
          ENDM

**        WRITEW fet,buf,n - Write n words

 WRITEW   MACRO  FET,BUFFER,COUNT
          %MOVE  (FET),(BUFFER),(COUNT)
          RJ     =XWTW=
          ENDM

          ENDX
