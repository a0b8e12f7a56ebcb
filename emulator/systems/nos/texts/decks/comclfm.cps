          CTEXT  COMCLFM - Call the local file manager.
          IF     -DEF,QUAL$,1
          QUAL   COMCLFM
          BASE   D

**        LFM= - Issue the function in X7 on the FET in X2, with recall
*         X2 may hold a parameter in bits 23-18, and is left as the address alone.
*         Uses X1, X6, X7, A1, A6.

 LFM=     PS
          SA1    X2
          MX6    59
          BX6    X6*X1       Clear the completion bit
          SA6    A1
          MX1    36
          BX2    -X1*X2
          LX7    24
          BX7    X7+X2
          SX2    X2
          SA1    LFMA
          BX6    X1+X7
          RJ     =XSYS=
          EQ     LFM=

 LFMA     VFD    18/3LLFM,2/1,40/0

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 LFM=     EQU    /COMCLFM/LFM=
 QUAL$    ENDIF
          ENDX
