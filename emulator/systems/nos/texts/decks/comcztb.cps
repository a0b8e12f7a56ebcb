          CTEXT  COMCZTB - Turn zeros to blanks.
          IF     -DEF,QUAL$,1
          QUAL   COMCZTB
          BASE   D

**        ZTB - Copy X1 to X6, with every zero character as a blank
*         Uses X3, X6, X7.

 ZTB      PS
 ZTB=     EQU    ZTB
          SB1    1
          BX6    X1
          SX3    10
 ZTB1     LX6    6
          MX7    -6
          BX7    -X7*X6
          NZ     X7,ZTB2
          SX7    55B
          BX6    X6+X7
 ZTB2     SX3    X3-1
          NZ     X3,ZTB1
          EQ     ZTB

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 ZTB      EQU    /COMCZTB/ZTB
 ZTB=     EQU    /COMCZTB/ZTB=
 QUAL$    ENDIF
          ENDX
