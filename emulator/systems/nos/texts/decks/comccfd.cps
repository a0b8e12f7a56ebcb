          CTEXT  COMCCFD - Convert thousandths to a decimal fraction.
          IF     -DEF,QUAL$,1
          QUAL   COMCCFD
          BASE   D

**        CFD - Convert X1, a number of thousandths below 1000000000, to a form such as 12.345
*         X6 is right-justified and X4 left-justified, both with blanks.
*         B2 is six times the number of characters.
*         Uses X1, X2, X3, X4, X6, X7, A3, A4, B2, B3, B4.

 CFD      PS
 CFD=     EQU    CFD
          SB1    1
          MX2    30
          BX1    -X2*X1
          SA3    CFDA
          SA4    A3+B1
          SB2    B0
          SB4    18          Three digits follow the point
 CFD1     SX7    1R.
          EQ     B2,B4,CFD2
          PX2    X1
          FX2    X2/X3
          UX2    B3,X2
          LX2    B3,X2       The quotient
          IX7    X2+X2
          IX1    X1-X7
          LX7    2
          IX7    X1-X7       The remainder
          BX1    X2
          SX7    X7+1R0
 CFD2     MX6    54
          BX4    X6*X4
          BX4    X4+X7
          LX4    54
          SB2    B2+6
          SX7    B2-30
          NG     X7,CFD1     There is always a digit before the point
          SX7    B2-60
          ZR     X7,CFD3
          NZ     X1,CFD1
 CFD3     LX6    B2,X4
          EQ     CFD

 CFDA     DATA   10.0,1H

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 CFD      EQU    /COMCCFD/CFD
 CFD=     EQU    /COMCCFD/CFD=
 QUAL$    ENDIF
          ENDX
