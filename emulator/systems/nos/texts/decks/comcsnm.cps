          CTEXT  COMCSNM - Set a name in a message.
          IF     -DEF,QUAL$,1
          QUAL   COMCSNM
          BASE   D

**        SNM - Put the name in X1 in place of the character B2 in the message at B5
*         Each such character takes the next of the name, and is dropped when the name
*         has run out. If B5 is complemented, the result goes to the buffer at B3.
*         Uses X1, X2, X3, X4, X6, X7, A4, A6, B3, B4.

 SNM      PS
 SNM=     EQU    SNM
          SB1    1
          SX2    -B5
          NG     B5,SNM1
          SX2    B5
          SB3    B5
 SNM1     SA4    X2
          MX6    0
          SB4    54          Where the next character goes in X6
 SNM2     SX7    10          The characters left in X4
 SNM3     LX4    6
          MX3    -6
          BX2    -X3*X4
          SX3    -B2
          IX3    X2+X3
          NZ     X3,SNM4
          LX1    6
          MX3    -6
          BX2    -X3*X1
          BX1    X3*X1
          ZR     X2,SNM5
 SNM4     LX2    B4
          BX6    X6+X2
          SB4    B4-6
          PL     B4,SNM5
          SA6    B3
          SB3    B3+B1
          MX6    0
          SB4    54
 SNM5     SX7    X7-1
          NZ     X7,SNM3
          MX3    -12
          BX3    -X3*X4
          ZR     X3,SNM6
          SA4    A4+B1
          EQ     SNM2
 SNM6     SX7    B4-54
          ZR     X7,SNM      The last word has been stored whole
          SA6    B3
          EQ     SNM

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 SNM      EQU    /COMCSNM/SNM
 SNM=     EQU    /COMCSNM/SNM=
 QUAL$    ENDIF
          ENDX
