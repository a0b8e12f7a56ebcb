          CTEXT  COMCEDT - Edit a packed date or time.
          IF     -DEF,QUAL$,1
          QUAL   COMCEDT
          BASE   D

**        EDT - Edit the three six-bit numbers in X1 into X6, as a time if B2 is zero, or a date
*         The forms are those of CLOCK and DATE. A date's first number counts from 1970.
*         Uses X1, X2, X3, X4, X6, X7, B2, B3.

 EDT      PS
 EDT=     EQU    EDT
          SB1    1
          LX1    42
          SX6    55B
          SX4    1R.
          ZR     B2,EDT1
          SX4    1R/
          SB2    70
 EDT1     SB3    3
 EDT2     LX1    6
          MX3    -6
          BX2    -X3*X1
          SX2    X2+B2
          SB2    B0
          SX3    X2-100
          NG     X3,EDT3
          BX2    X3
 EDT3     SX7    1R0-1
 EDT4     SX7    X7+B1       Count the tens
          SX2    X2-10
          PL     X2,EDT4
          LX6    6
          BX6    X6+X7
          SX7    X2+10+1R0
          LX6    6
          BX6    X6+X7
          SB3    B3-B1
          NZ     B3,EDT5
          SX4    1R.
 EDT5     LX6    6
          BX6    X6+X4
          NZ     B3,EDT2
          EQ     EDT

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 EDT      EQU    /COMCEDT/EDT
 EDT=     EQU    /COMCEDT/EDT=
 QUAL$    ENDIF
          ENDX
