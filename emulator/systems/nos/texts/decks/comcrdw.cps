          CTEXT  COMCRDW - Read words.
          IF     -DEF,QUAL$,1
          QUAL   COMCRDW
          BASE   D

**        RDW= - Read B7 words from the FET in X2 into the buffer at B6
*         X1 is 0 if the transfer is complete, B6 at an EOR, -1 at an EOF and -2 at EOI.
*         B6 is the address after the last word that was moved.
*         Uses X1, X3, X4, X6, X7, A1, A3, A4, A6, A7, and B2 to B7.

 RDW=     PS
          SB1    1
          SB7    B6+B7
          MX1    0
          GE     B6,B7,RDW=
 RDW1     RJ     LCB=
          NZ     X1,RDW=
          SA1    X2+B1
          SB2    X1          FIRST
          SA1    A1+B1
          SB3    X1          IN
          SA1    A1+B1
          SB4    X1          OUT
          SA1    A1+B1
          SB5    X1          LIMIT
 RDW2     SA1    B4
          BX6    X1
          SA6    B6
          SB6    B6+B1
          SB4    B4+B1
          NE     B4,B5,RDW3
          SB4    B2
 RDW3     EQ     B4,B3,RDW4  The circular buffer is empty
          LT     B6,B7,RDW2
 RDW4     SX7    B4
          SA7    X2+3
          LT     B6,B7,RDW1
          RJ     RDX=
          EQ     RDW=

**        LCB= - Load the circular buffer of the FET in X2, if it is empty
*         X1 is 0 if there is data, B6 at an EOR, -1 at an EOF and -2 at EOI.

 LCB=     PS
          RJ     =XFCB=
          ZR     X1,LCB=
          NG     X1,LCB=
          SX1    B6
          EQ     LCB=

**        RDX= - End a transfer from the FET in X2 with X1 zero, reading ahead if it is time
*         It is time when a buffer of 1000B words or more is less than half full.
*         If the program defines RDX$, it never is.

 RDX=     PS
 RDW      IF     -DEF,RDX$
          SA1    X2
          LX1    59
          PL     X1,RDW6     A request is in progress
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
          NG     X1,RDW6
          SB3    B3-B4
          PL     B3,RDW5
          SB3    B3+B5
 RDW5     SB3    B3+B3       Twice the words that it holds
          GE     B3,B5,RDW6
          RJ     =XCRS=
          NZ     X1,RDW6
          RJ     =XCIO=
 RDW      ENDIF
 RDW6     MX1    0
          EQ     RDX=

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 RDW=     EQU    /COMCRDW/RDW=
 LCB=     EQU    /COMCRDW/LCB=
 RDX=     EQU    /COMCRDW/RDX=
 QUAL$    ENDIF
          ENDX
