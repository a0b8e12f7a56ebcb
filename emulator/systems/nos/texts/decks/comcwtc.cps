          CTEXT  COMCWTC - Write a line as it is.
          IF     -DEF,QUAL$,1
          QUAL   COMCWTC
          BASE   D

**        WTC= - Write the line at B6, up to its terminator, to the FET in X2
*         Uses X1, X3, X4, X6, X7, A1, A3, A4, A6, A7, and B2 to B7.

 WTC=     PS
          SB7    B0
          MX3    -12
 WTC1     SA1    B6+B7
          SB7    B7+1
          BX1    -X3*X1
          NZ     X1,WTC1
          RJ     =XWTW=
          EQ     WTC=

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 WTC=     EQU    /COMCWTC/WTC=
 QUAL$    ENDIF
          ENDX
