          CTEXT  COMCDXB - Convert digits to a number.
          IF     -DEF,QUAL$,1
          QUAL   COMCDXB
          BASE   D

**        DXB - Convert the digits in X5, left-justified with zero fill, to a number in X6
*         They are octal if B7 is zero and decimal if not. A B or D after them decides
*         instead, and an 8 or 9 makes them decimal. X4 is not zero if they are wrong.
*         Uses X1, X2, X3, X4, X6, X7, B2, B3.

 DXB      PS
 DXB=     EQU    DXB
          SB1    1
          BX1    X5
          MX6    0           The value in decimal
          MX7    0           The value in octal
          SB2    B0          How many digits
          SB3    B0          Not zero after an 8 or a 9
 DXB1     LX1    6
          MX3    -6
          BX2    -X3*X1
          BX1    X3*X1
          SX3    X2-1R0
          NG     X3,DXB2
          SX4    X2-1R9-1
          PL     X4,DXB2
          IX4    X6+X6
          LX6    3
          IX6    X6+X4
          IX6    X6+X3
          LX7    3
          IX7    X7+X3
          AX3    3
          SB3    X3+B3
          SB2    B2+B1
          EQ     DXB1

*         X2 is the character after the digits, and X1 all that follows it.

 DXB2     SX4    B1
          ZR     B2,DXB
          NZ     X1,DXB
          NZ     X2,DXB3
          MX4    0
          NZ     B7,DXB
          NZ     B3,DXB
          BX6    X7
          EQ     DXB

 DXB3     SX4    X2-1RD
          ZR     X4,DXB
          SX4    X2-1RB
          NZ     X4,DXB
          SX4    B3
          BX6    X7
          EQ     DXB

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 DXB      EQU    /COMCDXB/DXB
 DXB=     EQU    /COMCDXB/DXB=
 QUAL$    ENDIF
          ENDX
