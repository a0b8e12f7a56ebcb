          CTEXT  COMCSYS - Make system requests.
          IF     -DEF,QUAL$,1
          QUAL   COMCSYS
          BASE   D

**        SYS= - Put the request in X6 into RA+1, and wait until the system takes it
*         Uses X1, X6, A1, A6.

 SYS=     PS
          SB1    1
 SYS1     SA1    B1
          NZ     X1,SYS1     The request before is still there
          SA6    B1
          XJ
 SYS2     SA1    B1
          NZ     X1,SYS2
          EQ     SYS=

**        RCL= - Give up the processor for a moment
*         Uses X1, X6, A1, A6.

 RCL=     PS
          SX6    3RRCL
          LX6    42
          RJ     SYS=
          EQ     RCL=

**        WNB= - Wait until bit 0 is set in the word that X2 addresses
*         A word of zero is not waited for. Uses X1, X6, A1, A6.

 WNB=     PS
          SB1    1
          SA1    X2
          LX1    59
          NG     X1,WNB=     Complete
          ZR     X1,WNB=
          SA1    SYSA
          SX6    X2
          BX6    X1+X6
          RJ     SYS=
          EQ     WNB=

**        MSG= - Issue the message that X1 addresses, with the option in X6
*         Bit 16 of X6 asks for recall. Uses X1, X6, A1, A6.

 MSG=     PS
          LX6    24
          SX1    X1
          BX1    X1+X6
          SX6    3RMSG
          LX6    42
          BX6    X6+X1
          RJ     SYS=
          EQ     MSG=

 SYSA     VFD    18/3LRCL,2/1,40/0

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 SYS=     EQU    /COMCSYS/SYS=
 RCL=     EQU    /COMCSYS/RCL=
 WNB=     EQU    /COMCSYS/WNB=
 MSG=     EQU    /COMCSYS/MSG=
 QUAL$    ENDIF
          ENDX
