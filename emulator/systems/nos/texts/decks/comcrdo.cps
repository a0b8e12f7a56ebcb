          CTEXT  COMCRDO - Read one word.
          IF     -DEF,QUAL$,1
          QUAL   COMCRDO
          BASE   D

**        RDO= - Read one word from the FET in X2 into X6
*         X1 is 0 if there was one, 1 at an EOR, -1 at an EOF and -2 at EOI.
*         Uses X1, X3, X4, X6, X7, A1, A3, A6, A7.

 RDO=     PS
          SB1    1
          RJ     =XGNW=
          EQ     RDO=

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 RDO=     EQU    /COMCRDO/RDO=
 QUAL$    ENDIF
          ENDX
