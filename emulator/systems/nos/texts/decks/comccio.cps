          CTEXT  COMCCIO - Call CIO, and keep buffers flowing.
          IF     -DEF,QUAL$,1
          QUAL   COMCCIO
          BASE   D

**        CIO= - Issue the function in X7 on the FET in X2
*         X7 holds the level and the code, and is complemented for recall.
*         X2 may hold a skip count in bits 35-18, and is left as the address alone.
*         Uses X1, X6, X7, A1, A6, A7.

 CIO=     PS
          RJ     =XWNB=
          BX6    X7
          AX6    59          All ones for recall
          BX7    X7-X6
          MX1    1
          LX1    41
          BX6    X1*X6       The auto recall bit
          MX1    24
          BX2    -X1*X2
          BX2    X2+X6
          SA1    X2
          MX6    42
          BX6    X6*X1       Keep the file name
          BX7    X7+X6
          SX6    B1+B1
          BX6    X6*X1       Keep the binary mode bit
          BX7    X7+X6
          SA7    A1
          SX6    3RCIO
          LX6    42
          BX6    X6+X2
          SX2    X2
          RJ     =XSYS=
          EQ     CIO=

**        CRS= - Tell from the status of the FET in X2 whether a read can go on
*         X1 is 0 if it can, and X7 is then its level and code. Otherwise X1 is 1 at
*         an EOR or with no read in progress, -1 at an EOF, and -2 at EOI or an error.
*         Uses X1, X3, X4, X6, X7, A1, A3.

 CRS=     PS
          SA3    X2
          MX4    -18
          BX3    -X4*X3
          SX4    37000B      The abnormal termination code
          BX4    X4*X3
          SX1    -2
          NZ     X4,CRS=
          SA1    CIOA
          BX4    -X3*X1
          SX1    -B1
          ZR     X4,CRS=
          SA1    A1+B1
          BX7    X1*X3
          SX4    774B
          BX6    X4*X3
          NZ     X6,CIO1

*         The code of RPHR is also that of a new FET, which has no FNT pointer yet.

          SA3    X2+4
          AX3    48
          SX1    B1
          ZR     X3,CRS=
 CIO1     SA1    A1+B1       Look for the code among the reads
          IX4    X1-X6
          ZR     X4,CIO2
          PL     X1,CIO1
          SX1    B1
          EQ     CRS=
 CIO2     MX1    0
          EQ     CRS=

 CIOA     CON    740030B     The bits that an EOF sets
          CON    740774B     The level and the code
          CON    0,10B,200B,210B,230B,250B,260B,600B,-1

**        FCB= - Wait for data in the buffer of the FET in X2, going on with its read
*         X1 is 0 if there is data, and otherwise as for CRS=.
*         Uses X1, X3, X4, X6, X7, A1, A3, A6, A7.

 FCB=     PS
 CIO3     RJ     =XWNB=
          SA1    X2+2
          SA3    A1+B1
          BX1    X1-X3
          SX3    X1
          MX1    0
          NZ     X3,FCB=     IN differs from OUT
          RJ     CRS=
          NZ     X1,FCB=
          BX7    -X7
          RJ     CIO=
          EQ     CIO3

**        GNW= - Get the next word from the buffer of the FET in X2, into X6
*         X1 is as for FCB=. Uses X1, X3, X4, X6, X7, A1, A3, A6, A7.

 GNW=     PS
          SA1    X2+2
          SA3    X2+3
          BX1    X1-X3
          SX1    X1
          NZ     X1,CIO4
          RJ     FCB=
          NZ     X1,GNW=
          SA3    X2+3
 CIO4     SA1    X3
          BX6    X1
          SX7    X3+1
          SA1    X2+4
          SX1    X1
          IX1    X7-X1
          NZ     X1,CIO5     OUT has not reached LIMIT
          SA1    X2+1
          SX7    X1
 CIO5     SA7    A3
          MX1    0
          EQ     GNW=

**        CWF= - Choose, in X7, the write that goes on from the last one on the FET in X2
*         That is WRITECW, WRITEN, REWRITE after any rewrite, or else WRITE.
*         Uses X1, X6, X7, A1.

 CWF=     PS
          SA1    X2
          SX7    774B
          BX7    X7*X1
          SX1    X7-204B
          ZR     X1,CWF=
          SX1    X7-264B
          ZR     X1,CWF=
          SX1    X7-214B
          SX6    X7-240B
          BX1    -X1*X6      Negative from 214B up to 240B
          SX7    214B
          NG     X1,CWF=
          SX7    14B
          EQ     CWF=

**        ECB= - Empty the full buffer of the FET in X2, with the write in X7
*         The step aborts if no room comes of it.
*         Uses X1, X3, X6, X7, A1, A3, A6, A7.

 ECB=     PS
          SA3    X2+3
          BX7    -X7
          RJ     CIO=
          SA1    A3
          BX1    X1-X3
          NZ     X1,ECB=     OUT has moved
          SX1    CIOB
          MX6    0
          RJ     =XMSG=
          SX6    3RABT
          LX6    42
          RJ     =XSYS=

 CIOB     DATA   C* BUFFER FULL, AND NOTHING COULD BE WRITTEN.*

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 CIO=     EQU    /COMCCIO/CIO=
 CRS=     EQU    /COMCCIO/CRS=
 FCB=     EQU    /COMCCIO/FCB=
 GNW=     EQU    /COMCCIO/GNW=
 CWF=     EQU    /COMCCIO/CWF=
 ECB=     EQU    /COMCCIO/ECB=
 QUAL$    ENDIF
          ENDX
