          CTEXT  COMCSTF - Tell whether a file is a terminal.
          IF     -DEF,QUAL$,1
          QUAL   COMCSTF
          BASE   D

**        STF - Set X6 to zero if the file of the FET in X2 is assigned to a terminal
*         Uses X1, X6, X7, A1, A6, A7.

 STF      PS
 STF=     EQU    STF
          SA1    X2
          MX6    42
          BX6    X6*X1
          SX7    5S12        The length of the block
          BX7    X6+X7
          SA7    STFA
          SA1    STFB
          BX6    X1
          RJ     =XSYS=
          SA1    STFA+1
          LX1    12
          SX6    3777B
          BX6    X6*X1
          SX6    X6-2RTT
          EQ     STF

 STFA     BSSZ   5           The FILINFO block
 STFB     VFD    18/3LLFM,2/1,4/0,12/32B,6/0,18/STFA

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 STF      EQU    /COMCSTF/STF
 STF=     EQU    /COMCSTF/STF=
 QUAL$    ENDIF
          ENDX
