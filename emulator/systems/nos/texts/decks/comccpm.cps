          CTEXT  COMCCPM - Call the control point manager.
          IF     -DEF,QUAL$,1
          QUAL   COMCCPM
          BASE   D

**        CPM= - Issue the function in X2 with the parameter in X1, with recall
*         Uses X1, X2, X6, A1, A6.

 CPM=     PS
          MX6    36
          BX1    -X6*X1
          LX2    24
          BX2    X1+X2
          SA1    CPMA
          BX6    X1+X2
          RJ     =XSYS=
          EQ     CPM=

 CPMA     VFD    18/3LCPM,2/1,40/0

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 CPM=     EQU    /COMCCPM/CPM=
 QUAL$    ENDIF
          ENDX
