          CTEXT  COMCCOD - Convert to octal digits.
          IF     -DEF,QUAL$,1
          QUAL   COMCCOD
          BASE   D

**        COD - Convert the low 30 bits of X1 to at most ten octal digits
*         X6 is right-justified and X4 left-justified, both with blanks.
*         B2 is six times the number of digits.
*         Uses X1, X2, X4, X6, X7, A4, B2.

 COD      PS
 COD=     EQU    COD
          SB1    1
          MX2    30
          BX1    -X2*X1
          SA4    CODA
          SB2    B0
          MX2    -3
          MX6    -6
 COD1     BX7    -X2*X1
          AX1    3
          SX7    X7+1R0
          BX4    X6*X4
          BX4    X4+X7
          LX4    54          The new digit comes round to the left
          SB2    B2+6
          NZ     X1,COD1
          LX6    B2,X4
          EQ     COD

 CODA     DATA   1H

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 COD      EQU    /COMCCOD/COD
 COD=     EQU    /COMCCOD/COD=
 QUAL$    ENDIF
          ENDX
