          CTEXT  COMCRDH - Read a line with blank fill.
          IF     -DEF,QUAL$,1
          QUAL   COMCRDH
          BASE   D

**        RDH= - Read a line from the FET in X2 into the B7 words at B6, filling them with blanks
*         The rest of a longer line is dropped.
*         X1 is 0 if the transfer is complete, B6 at an EOR, -1 at an EOF and -2 at EOI.
*         B6 is the address after the last word that was moved.
*         Uses X1, X3, X4, X6, X7, A1, A3, A4, A6, A7, and B2 to B7.

 RDH=     PS
          SB1    1
          SB7    B6+B7
          SB5    B0          Where the word before was stored, if it was
          GE     B6,B7,RDH7
 RDH1     RJ     =XGNW=
          NZ     X1,RDH8
          CX1    X6
          NZ     X1,RDH2
          ZR     B5,RDH2

*         After nine characters the terminator starts in the word before.

          SA1    B5
          MX3    -6
          BX3    -X3*X1
          NZ     X3,RDH2
          SX7    55B
          BX7    X7+X1
          SA7    A1
 RDH2     MX1    -12
          BX4    -X1*X6      Zero in the last word of the line
          SB5    B0
          GE     B6,B7,RDH5
          SX3    77B
          SX7    55B
          NZ     X4,RDH4
 RDH3     BX1    X3*X6       Turn the terminator into blanks
          NZ     X1,RDH4
          BX6    X6+X7
          LX3    6
          LX7    6
          EQ     RDH3
 RDH4     SA6    B6
          SB5    B6
          SB6    B6+B1
 RDH5     NZ     X4,RDH1
          SA1    RDHA
          BX6    X1
 RDH6     GE     B6,B7,RDH7
          SB7    B7-B1
          SA6    B7
          EQ     RDH6
 RDH7     RJ     =XRDX=
          EQ     RDH=

 RDH8     GE     B6,B7,RDH7  The mark only cut short what was being dropped
          NG     X1,RDH=
          SX1    B6
          EQ     RDH=

 RDHA     DATA   1H

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 RDH=     EQU    /COMCRDH/RDH=
 QUAL$    ENDIF
          ENDX
