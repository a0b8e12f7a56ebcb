          CTEXT  COMCWTW - Write words.
          IF     -DEF,QUAL$,1
          QUAL   COMCWTW
          BASE   D

**        WTW= - Write the B7 words at B6 to the FET in X2
*         If the program defines WRIF$, the buffer is emptied with the kind of write
*         that the FET holds, and otherwise with WRITE.
*         Uses X1, X3, X4, X6, X7, A1, A3, A4, A6, A7, and B2 to B7.

 WTW=     PS
          SB1    1
          SB7    B6+B7
          GE     B6,B7,WTW=
 WTW1     SA1    X2+B1
          SB2    X1          FIRST
          SA1    A1+B1
          SB3    X1          IN
          SA1    A1+B1
          SB4    X1          OUT
          SA1    A1+B1
          SB5    X1          LIMIT
 WTW2     SX7    B3
          SB3    B3+B1
          NE     B3,B5,WTW3
          SB3    B2
 WTW3     EQ     B3,B4,WTW4  The circular buffer is full
          SA1    B6
          BX6    X1
          SA6    X7
          SB6    B6+B1
          LT     B6,B7,WTW2
          SX7    B3
          SA7    X2+2
          RJ     WTX=
          EQ     WTW=

 WTW4     SA7    X2+2
          RJ     DCB=
          EQ     WTW1

**        DCB= - Dump the full circular buffer of the FET in X2

 DCB=     PS
          IF     DEF,WRIF$,2
          RJ     =XCWF=
          SKIP   1
          SX7    14B
          RJ     =XECB=
          EQ     DCB=

**        WTX= - End a transfer to the FET in X2, starting a write if it is time
*         It is time when a buffer of 1000B words or more is over half full.
*         If the program defines WTX$, it never is.

 WTX=     PS
 WTW      IF     -DEF,WTX$
          SA1    X2
          LX1    59
          PL     X1,WTX=     A request is in progress
          SA1    A1+B1
          SB2    X1          FIRST
          SA1    A1+B1
          SB3    X1          IN
          SA1    A1+B1
          SB4    X1          OUT
          SA1    A1+B1
          SB5    X1
          SB5    B5-B2       The length of the buffer
          SX1    B5-1000B
          NG     X1,WTX=
          SB3    B3-B4
          PL     B3,WTW5
          SB3    B3+B5
 WTW5     SB3    B3+B3       Twice the words that it holds
          LE     B3,B5,WTX=
          IF     DEF,WRIF$,2
          RJ     =XCWF=
          SKIP   1
          SX7    14B
          RJ     =XCIO=
 WTW      ENDIF
          EQ     WTX=

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 WTW=     EQU    /COMCWTW/WTW=
 DCB=     EQU    /COMCWTW/DCB=
 WTX=     EQU    /COMCWTW/WTX=
 QUAL$    ENDIF
          ENDX
