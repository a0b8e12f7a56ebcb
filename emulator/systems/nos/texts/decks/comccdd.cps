          CTEXT  COMCCDD - Convert to decimal digits.
          IF     -DEF,QUAL$,1
          QUAL   COMCCDD
          BASE   D

**        CDD - Convert the magnitude of X1, of up to 48 bits, to at most ten decimal digits
*         X6 is right-justified and X4 left-justified, both with blanks.
*         B2 is six times the number of digits.
*         Uses X1, X2, X3, X4, X6, X7, A3, A4, B2, B3, B4.

 CDD      PS
 CDD=     EQU    CDD
          SB1    1
          BX2    X1
          AX2    59
          BX1    X1-X2
          MX2    12
          BX1    -X2*X1
          SA3    CDDA
          SA4    A3+B1
          SB2    B0
          SB4    60
 CDD1     PX2    X1
          FX2    X2/X3
          UX2    B3,X2
          LX2    B3,X2       The quotient
          IX7    X2+X2
          IX1    X1-X7
          LX7    2
          IX7    X1-X7       The remainder
          BX1    X2
          SX7    X7+1R0
          MX6    54
          BX4    X6*X4
          BX4    X4+X7
          LX4    54          The new digit comes round to the left
          SB2    B2+6
          EQ     B2,B4,CDD2
          NZ     X1,CDD1
 CDD2     LX6    B2,X4
          EQ     CDD

 CDDA     DATA   10.0,1H

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 CDD      EQU    /COMCCDD/CDD
 CDD=     EQU    /COMCCDD/CDD=
 QUAL$    ENDIF
          ENDX
