          CTEXT  COMCMVE - Move a block of words.
          IF     -DEF,QUAL$,1
          QUAL   COMCMVE
          BASE   D

**        MVE= - Move X1 words from the address in X2 to that in X3; the two may overlap
*         Uses X1, X2, X3, X4, X6, A4, A6, B7.

 MVE=     PS
          SB1    1
          SB7    B1
          IX4    X2-X3
          PL     X4,MVE1
          SB7    -B1         Moving upwards, so start at the far end
          SX4    X1-1
          IX2    X2+X4
          IX3    X3+X4
 MVE1     SX1    X1-1
          NG     X1,MVE=
          SA4    X2
          BX6    X4
          SA6    X3
          SX2    X2+B7
          SX3    X3+B7
          EQ     MVE1

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 MVE=     EQU    /COMCMVE/MVE=
 QUAL$    ENDIF
          ENDX
