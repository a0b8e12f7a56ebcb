          CTEXT  COMCWOD - Convert a word to octal digits.
          IF     -DEF,QUAL$,1
          QUAL   COMCWOD
          BASE   D

**        WOD - Convert X1 to twenty octal digits, the first ten in X6 and the others in X7
*         Uses X2, X3, X4, X6, X7.

 WOD      PS
 WOD=     EQU    WOD
          SB1    1
          SX2    20
          MX6    0
          MX7    0
 WOD1     LX6    6           Move X6 and X7 left together
          LX7    6
          MX3    -6
          BX4    -X3*X7
          BX6    X6+X4
          BX7    X3*X7
          LX1    3
          MX3    -3
          BX4    -X3*X1
          SX4    X4+1R0
          BX7    X7+X4
          SX2    X2-1
          NZ     X2,WOD1
          EQ     WOD

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 WOD      EQU    /COMCWOD/WOD
 WOD=     EQU    /COMCWOD/WOD=
 QUAL$    ENDIF
          ENDX
