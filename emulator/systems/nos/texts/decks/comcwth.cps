          CTEXT  COMCWTH - Write a line without its trailing blanks.
          IF     -DEF,QUAL$,1
          QUAL   COMCWTH
          BASE   D

**        WTH= - Write the B7 words at B6 to the FET in X2, as a line without its trailing blanks
*         Uses X1, X3, X4, X6, X7, A1, A3, A4, A6, A7, and B2 to B7.

 WTH=     PS
          SB1    1
          LE     B7,WTH=
          SA3    WTHA
 WTH1     SB7    B7-B1       Find the last word that is not blank
          SA1    B6+B7
          BX6    X1
          BX7    X1-X3
          CX4    X7
          NZ     X4,WTH2
          NZ     B7,WTH1
          MX6    0
          EQ     WTH4
 WTH2     SX4    77B         X7 has zeros where the word has blanks
 WTH3     BX1    X4*X7
          NZ     X1,WTH4
          BX6    -X4*X6
          LX4    6
          EQ     WTH3
 WTH4     SA6    WTHB
          RJ     =XWTW=      The words before the last
          SA1    WTHB
          SB6    A1
          SB7    B1
          MX3    -12
          BX1    -X3*X1
          ZR     X1,WTH5
          SB7    B1+B1       The terminator needs a word of its own
 WTH5     RJ     =XWTW=
          EQ     WTH=

 WTHA     DATA   1H
 WTHB     BSSZ   2

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 WTH=     EQU    /COMCWTH/WTH=
 QUAL$    ENDIF
          ENDX
