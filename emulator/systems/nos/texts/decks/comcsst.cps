          CTEXT  COMCSST - Sort a table.
          IF     -DEF,QUAL$,1
          QUAL   COMCSST
          BASE   D

**        SST - Sort the X1 words at B7 into ascending order as signed numbers, by Shell's method
*         Uses X1, X2, X3, X4, X6, X7, A2, A3, A6, B2, B3, B4, B5.

 SST      PS
 SST=     EQU    SST
          SB1    1
          SB5    X1+B7       The address after the table
 SST1     AX1    1
          ZR     X1,SST
          SX2    B1
          BX1    X1+X2       An odd gap mixes the odd and even words
          SB2    X1
          SB3    B7+B2
 SST2     GE     B3,B5,SST1
          SA2    B3          The word to insert
          SB4    B3
 SST3     SB4    B4-B2
          LT     B4,B7,SST5
          SA3    B4
          BX4    X2-X3
          BX7    X2          With unlike signs a difference could overflow
          NG     X4,SST4
          IX7    X2-X3
 SST4     PL     X7,SST5
          BX6    X3
          SA6    B4+B2
          EQ     SST3
 SST5     BX6    X2
          SA6    B4+B2
          SB3    B3+B1
          EQ     SST2

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 SST      EQU    /COMCSST/SST
 SST=     EQU    /COMCSST/SST=
 QUAL$    ENDIF
          ENDX
