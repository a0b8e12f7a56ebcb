          CTEXT  COMCPFM - Call the permanent file manager.
          IF     -DEF,QUAL$,1
          QUAL   COMCPFM
          BASE   D

**        PFM= - Issue the function in X7 on the FET in X2, with recall
*         Uses X1, X6, X7, A1, A6.

 PFM=     PS
          SA1    X2
          MX6    59
          BX6    X6*X1       Clear the completion bit
          SA6    A1
          MX1    36
          BX2    -X1*X2
          LX7    24
          BX7    X7+X2
          SX2    X2
          SA1    PFMA
          BX6    X1+X7
          RJ     =XSYS=
          EQ     PFM=

 PFMA     VFD    18/3LPFM,2/1,40/0

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 PFM=     EQU    /COMCPFM/PFM=
 QUAL$    ENDIF
          ENDX
