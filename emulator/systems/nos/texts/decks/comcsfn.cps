          CTEXT  COMCSFN - Fill a name with blanks.
          IF     -DEF,QUAL$,1
          QUAL   COMCSFN
          BASE   D

**        SFN - Copy X1 to X6, with its trailing zero characters as blanks
*         Uses X3, X6, X7, B2.

 SFN      PS
 SFN=     EQU    SFN
          SB1    1
          BX6    X1
          SX3    77B
          SB2    B0
 SFN1     BX7    X3*X6
          NZ     X7,SFN
          SX7    55B
          LX7    B2
          BX6    X6+X7
          LX3    6
          SB2    B2+6
          EQ     SFN1

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 SFN      EQU    /COMCSFN/SFN
 SFN=     EQU    /COMCSFN/SFN=
 QUAL$    ENDIF
          ENDX
