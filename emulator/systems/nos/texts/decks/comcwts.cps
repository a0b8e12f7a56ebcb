          CTEXT  COMCWTS - Write a line from one character to a word.
          IF     -DEF,QUAL$,1
          QUAL   COMCWTS
          BASE   D

**        WTS= - Write the B7 characters at B6, one to a word, to the FET in X2 as a line
*         Trailing blanks are left out.
*         Uses X1, X3, X4, X6, X7, A1, A3, A4, A6, A7, and B2 to B7.

 WTS=     PS
          SB1    1
          LE     B7,WTS=
          SB7    B6+B7
          MX3    -6
 WTS1     SA1    B7-B1       Drop the trailing blanks
          BX1    -X3*X1
          SX1    X1-55B
          NZ     X1,WTS2
          SB7    B7-B1
          GT     B7,B6,WTS1
 WTS2     SX7    B7
          SA7    WTSB
 WTS3     SB2    10          Pack ten characters, with zeros after the last
          MX3    -6
          MX6    0
 WTS4     LX6    6
          GE     B6,B7,WTS5
          SA1    B6
          BX1    -X3*X1
          BX6    X6+X1
 WTS5     SB6    B6+B1
          SB2    B2-B1
          NZ     B2,WTS4
          SX7    B6
          SA7    WTSA
          SA6    WTSC
          SB6    A6
          SB7    B1
          RJ     =XWTW=
          SA1    WTSA
          SB6    X1
          SA1    WTSB
          SB7    X1
          SB2    B7+B1
          LE     B6,B2,WTS3  The terminator is not yet out
          EQ     WTS=

 WTSA     BSS    1           The next character
 WTSB     BSS    1           The end of the line
 WTSC     BSS    1

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 WTS=     EQU    /COMCWTS/WTS=
 QUAL$    ENDIF
          ENDX
