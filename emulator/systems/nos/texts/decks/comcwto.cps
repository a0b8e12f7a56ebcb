          CTEXT  COMCWTO - Write one word.
          IF     -DEF,QUAL$,1
          QUAL   COMCWTO
          BASE   D

**        WTO= - Write X6 to the FET in X2
*         WRIF$ has the same effect as in COMCWTW.
*         Uses X1, X3, X7, A1, A3, A6, A7.

 WTO=     PS
          SB1    1
 WTO1     SA3    X2+2        IN
          SX7    X3+B1
          SA1    X2+4
          SX1    X1
          IX1    X7-X1
          NZ     X1,WTO2     IN does not reach LIMIT
          SA1    X2+B1
          SX7    X1
 WTO2     SA1    A3+B1
          SX1    X1
          IX1    X7-X1
          ZR     X1,WTO3     The circular buffer is full
          SA6    X3
          SA7    A3
          EQ     WTO=

 WTO3     SA6    WTOA
          IF     DEF,WRIF$,2
          RJ     =XCWF=
          SKIP   1
          SX7    14B
          RJ     =XECB=
          SA1    WTOA
          BX6    X1
          EQ     WTO1

 WTOA     BSS    1

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 WTO=     EQU    /COMCWTO/WTO=
 QUAL$    ENDIF
          ENDX
