          CTEXT  CPCOM - System communication.

**        SYSCOM B1 - Define the symbols of the words below 100B; with B1, promise that B1 holds 1

 SYSCOM   MACRO  ONE
          IFC    EQ,$ONE$B1$,1
          B1=1
          QUAL
 RA.MTR   EQU    1           The request word
 ARGR     EQU    2           The first argument
 SPPR     EQU    27B         Special program parameters
 PGNR     EQU    64B         The program's name
 ACTR     EQU    64B         The argument count
 CMUR     EQU    65B         Compare/move unit flag
 RA.CMU   EQU    65B
 LWPR     EQU    65B         The address after the program
 FWPR     EQU    66B         The program's first address
 JOPR     EQU    66B         The job's origin
 XJPR     EQU    66B         Central exchange flag
 RA.CEJ   EQU    66B
 CSMR     EQU    67B         Character set mode
 LDRR     EQU    67B         Loader completion
 CCDR     EQU    70B         The command's text
 LINP     EQU    60D         Lines on a page
          QUAL   *
          ENDM


*         IXi Xj/Xk divides integers of up to 48 bits, truncating towards zero.
*         It destroys Xj, Xk and B7.

 IXX/X    OPDEF  I,J,K
          PX.J   X.J
          PX.K   X.K
          NX.K   X.K
          FX.I   X.J/X.K
          UX.I   B7,X.I
          LX.I   B7,X.I
          ENDM

          ENDX
