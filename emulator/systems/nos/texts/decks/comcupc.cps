          CTEXT  COMCUPC - Unpack a command.
          IF     -DEF,QUAL$,1
          QUAL   COMCUPC
          BASE   D

**        UPC - Unpack the command at A5 into the buffer at B7, one parameter to a word
*         Each word is a name in 42 bits, then the separator after it: zero for a comma
*         or the terminator. A zero word follows the last. Blanks are ignored.
*         B6 is the number of words. X6 is not zero if a name has more than seven
*         characters or the command has no terminator.
*         Uses X1, X2, X3, X4, X6, X7, A1, A7, B2, B3, B6.

 UPC      PS
 UPC=     EQU    UPC
          SB1    1
          SB6    B0
          SA1    A5
          SB2    10          The characters left in X1
 UPC1     MX7    0
          SB3    54          Where the next character of the name goes
 UPC2     NZ     B2,UPC3
          SA1    A1+B1
          SB2    10
 UPC3     LX1    6
          SB2    B2-B1
          MX3    -6
          BX2    -X3*X1
          SX6    B1
          ZR     X2,UPC
          SX3    X2-55B
          ZR     X3,UPC2
          SX3    X2-1R+
          NG     X3,UPC4
          SX3    X2-1R*
          NZ     X3,UPC5
 UPC4     SX3    B3-18
          NG     X3,UPC
          LX2    B3
          BX7    X7+X2
          SB3    B3-6
          EQ     UPC2

 UPC5     SX3    X2-1R.
          ZR     X3,UPC7
          SX3    X2-1R)
          ZR     X3,UPC7
          SX3    X2-1R,
          ZR     X3,UPC6
          BX7    X7+X2
 UPC6     SA7    B7+B6
          SB6    B6+B1
          EQ     UPC1

 UPC7     SA7    B7+B6
          SB6    B6+B1
          MX7    0
          SA7    B7+B6
          MX6    0
          EQ     UPC

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 UPC      EQU    /COMCUPC/UPC
 UPC=     EQU    /COMCUPC/UPC=
 QUAL$    ENDIF
          ENDX
