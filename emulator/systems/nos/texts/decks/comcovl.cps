          CTEXT  COMCOVL - Load an overlay.
          IF     -DEF,QUAL$,1
          QUAL   COMCOVL
          BASE   D

 OVLA     BSSZ   2           The parameter block
 OVLB     VFD    18/3LLDV,2/1,22/0,18/OVLA

**        OVL= - Load the overlay of level X6 from the file named in X1, and return its entry in X1
*         X7 is where to load it, or zero for its own origin. If X2 is 1, then X1
*         is the name of an overlay in the job's libraries.
*         Uses X1, X2, X6, X7, A1, A6, A7.

 OVL=     PS
          LX6    48
          LX2    42
          BX6    X6+X2
          BX7    X7+X6
          MX6    42
          BX6    X6*X1
          SA6    OVLA
          SA7    OVLA+1
          SA1    OVLB
          BX6    X1
          RJ     =XSYS=
          SA1    OVLA+1
          SX1    X1
          EQ     OVL=

*         An overlay whose origin follows this deck has its header loaded here.

          BSSZ   4

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 OVL=     EQU    /COMCOVL/OVL=
 QUAL$    ENDIF
          ENDX
