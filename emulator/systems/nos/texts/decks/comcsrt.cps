          CTEXT  COMCSRT - Find a record's name and type.
          IF     -DEF,QUAL$,1
          QUAL   COMCSRT
          BASE   D

**        SRT - Identify the record that lies from the address in X2 up to that in X1
*         X7 is its name, and X6 the name with the type in the low 18 bits: 0 TEXT,
*         3 REL, 4 OVL, 5 ULIB, 6 OPL, 7 OPLC, 10B OPLD, 11B ABS or 20B PROC.
*         Uses X1, X2, X3, X4, X6, X7, A1, A2, A3, A4, B2, B3.

 SRT      PS
 SRT=     EQU    SRT
          SB1    1
          SB2    X1
          SB3    X2
          MX6    0
          MX7    0
          GE     B3,B2,SRT   The record is empty
          SA1    B3
          MX3    12
          BX4    X3*X1
          LX4    12
          SX4    X4-7700B
          NZ     X4,SRT3
          LX1    24
          MX4    -12
          BX4    -X4*X1
          SB3    X4+B3
          SB3    B3+B1       The table after the prefix
          GE     B3,B2,SRT
          SA2    A1+B1
          MX7    42
          BX7    X7*X2
          SA1    B3
          SB3    SRTA
 SRT1     SA2    B3          Each entry is 24/mask, 24/value, 12/type
          SB3    B3+B1
          MX3    24
          BX4    X3*X2
          BX4    X4*X1
          LX2    24
          BX3    X3*X2
          BX4    X4-X3
          NZ     X4,SRT1
          LX2    36
          MX3    -12
          BX6    -X3*X2
 SRT2     BX6    X6+X7
          EQ     SRT

*         Text is named by the letters and digits that it starts with.

 SRT3     SA2    SRTB
          MX3    36
          BX4    X3*X1
          BX4    X4-X2
          NZ     X4,SRT4
          SX6    20B
          BX4    -X3*X1
          LX4    36
          SA1    A1+B1
          BX1    X3*X1
          LX1    36
          BX1    X4+X1
 SRT4     SB3    54
 SRT5     LX1    6
          MX3    -6
          BX2    -X3*X1
          ZR     X2,SRT2
          SX3    X2-1R+
          PL     X3,SRT2
          LX2    B3
          BX7    X7+X2
          SB3    B3-6
          SX3    B3-18
          PL     X3,SRT5
          EQ     SRT2

 SRTA     VFD    24/77777777B,24/70000000B,12/10B
          VFD    24/77770000B,24/70000000B,12/3
          VFD    24/77770000B,24/34000000B,12/3
          VFD    24/77770000B,24/50000000B,12/4
          VFD    24/77770000B,24/51000000B,12/11B
          VFD    24/77770000B,24/53000000B,12/4
          VFD    24/77777777B,24/54000000B,12/11B
          VFD    24/77770000B,24/54000000B,12/4
          VFD    24/77770000B,24/70010000B,12/6
          VFD    24/77770000B,24/70020000B,12/7
          VFD    24/77770000B,24/76000000B,12/5
          CON    0           This matches any other table
 SRTB     CON    6L.PROC,

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 SRT      EQU    /COMCSRT/SRT
 SRT=     EQU    /COMCSRT/SRT=
 QUAL$    ENDIF
          ENDX
