          CTEXT  COMCRDS - Read a line, one character to a word.
          IF     -DEF,QUAL$,1
          QUAL   COMCRDS
          BASE   D

**        RDS= - Read a line from the FET in X2 into the B7 words at B6, one character to each
*         They are filled with blanks, unless B7 is the complement of their number.
*         The rest of a longer line is dropped.
*         X1 is 0 if the transfer is complete, B6 at an EOR, -1 at an EOF and -2 at EOI.
*         B6 is the address after the last word that was moved.
*         Uses X1, X3, X4, X6, X7, A1, A3, A4, A6, A7, and B2 to B7.

 RDS=     PS
          SB1    1
          SB2    B7          Negative if there is to be no fill
          PL     B7,RDS1
          SB7    -B7
 RDS1     SB7    B6+B7
          SB5    B6          Where the next character belongs
          GE     B6,B7,RDS7
 RDS2     RJ     =XGNW=
          NZ     X1,RDS8
          BX3    X6
          SB3    10
 RDS3     LX3    6
          MX1    -6
          BX6    -X1*X3
          SB5    B5+B1
          ZR     X6,RDS5     A colon or the terminator: what follows will tell
          MX7    0
 RDS4     GE     B6,B7,RDS5
          SA7    B6
          SB6    B6+B1
          LT     B6,B5,RDS4
          SA6    A7
 RDS5     SB3    B3-B1
          NZ     B3,RDS3
          MX1    -12
          BX1    -X1*X3
          NZ     X1,RDS2     The line goes on
          NG     B2,RDS7
          SX6    55B
 RDS6     GE     B6,B7,RDS7
          SB7    B7-B1
          SA6    B7
          EQ     RDS6
 RDS7     RJ     =XRDX=
          EQ     RDS=

 RDS8     GE     B6,B7,RDS7  The mark only cut short what was being dropped
          NG     X1,RDS=
          SX1    B6
          EQ     RDS=

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 RDS=     EQU    /COMCRDS/RDS=
 QUAL$    ENDIF
          ENDX
