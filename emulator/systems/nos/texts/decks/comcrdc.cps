          CTEXT  COMCRDC - Read a line as it is.
          IF     -DEF,QUAL$,1
          QUAL   COMCRDC
          BASE   D

**        RDC= - Read a line with its terminator from the FET in X2 into the B7 words at B6
*         The rest of a longer line is left for the next call.
*         X1 is 0 if the transfer is complete, B6 at an EOR, -1 at an EOF and -2 at EOI.
*         B6 is the address after the last word that was moved.
*         Uses X1, X3, X4, X6, X7, A1, A3, A4, A6, A7, and B2 to B7.

 RDC=     PS
          SB1    1
          SB7    B6+B7
 RDC1     GE     B6,B7,RDC2
          RJ     =XGNW=
          NZ     X1,RDC3
          SA6    B6
          SB6    B6+B1
          MX1    -12
          BX1    -X1*X6
          NZ     X1,RDC1     The line goes on
 RDC2     RJ     =XRDX=
          EQ     RDC=

 RDC3     NG     X1,RDC=
          SX1    B6
          EQ     RDC=

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 RDC=     EQU    /COMCRDC/RDC=
 QUAL$    ENDIF
          ENDX
