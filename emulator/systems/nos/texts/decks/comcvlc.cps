          CTEXT  COMCVLC - Convert access levels and categories.
          IF     -DEF,QUAL$,1
          QUAL   COMCVLC
          BASE   D

**        VLC - Find, in X2, the value of the name in X1: a level if B2 is zero, or else a category
*         X2 is negative if there is no such name.
*         Uses X1, X2, X3, X4, X6, X7, A3.

 VLC      PS
 VLC=     EQU    VLC
          BX4    X1
          SX2    31
 VLC1     BX1    X2
          RJ     TLC
          ZR     X6,VLC2
          BX6    X6-X4
          ZR     X6,VLC
 VLC2     SX2    X2-1
          PL     X2,VLC1
          EQ     VLC

**        TLC - Find, in X6, the name of the value in X1: a level if B2 is zero, or else a category
*         The names are LVL0 to LVL7 and CAT00 to CAT31. X6 is zero for any other value.
*         Uses X1, X3, X6, X7, A3.

 TLC      PS
 TLC=     EQU    TLC
          SB1    1
          MX6    0
          NG     X1,TLC
          NZ     B2,VLC3
          SX3    X1-8
          PL     X3,TLC
          SA3    VLCA
          LX1    36
          IX6    X3+X1
          EQ     TLC

 VLC3     SX3    X1-32
          PL     X3,TLC
 VLC4     SX3    X1-10
          NG     X3,VLC5
          BX1    X3
          SX6    X6+100B     One more in the tens
          EQ     VLC4
 VLC5     IX6    X6+X1
          LX6    30
          SA3    VLCB
          IX6    X3+X6
          EQ     TLC

 VLCA     CON    0LLVL0
 VLCB     CON    0LCAT00

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 VLC      EQU    /COMCVLC/VLC
 VLC=     EQU    /COMCVLC/VLC=
 TLC      EQU    /COMCVLC/TLC
 TLC=     EQU    /COMCVLC/TLC=
 QUAL$    ENDIF
          ENDX
