          CTEXT  COMCARG - Take a command's keyword arguments.
          IF     -DEF,QUAL$,1
          QUAL   COMCARG
          BASE   D

**        ARG - Store the B4 arguments from A4 on, as the table at B5 says
*         Each word of the table is 12/keyword, 18/default, 12/status, 18/place, and a
*         zero word ends it. KEYWORD=VALUE puts the value in the word at place, with
*         the status in its low bits. KEYWORD alone puts the word at default there.
*         A complemented default forbids a value, and a complemented place needs one.
*         X1 is not zero if an argument is unknown or wrong.
*         Uses X1, X2, X3, X4, X6, X7, A2, A3, A4, A6, B2, B3, B4.

 ARG      PS
 ARG=     EQU    ARG
          SB1    1
          SB4    A4+B4       The address after the last argument
          SB2    A4
 ARG1     MX1    0
          GE     B2,B4,ARG
          SA4    B2
          SB2    B2+B1
          SX1    B1
          SB3    B5
 ARG2     SA2    B3
          ZR     X2,ARG      The keyword is not in the table
          SB3    B3+B1
          MX7    12
          BX6    X7*X2
          MX7    42
          BX3    X7*X4
          BX6    X6-X3
          NZ     X6,ARG2
          SB3    X2          The place
          LX2    30
          SX3    X4-1R=
          ZR     X3,ARG4
          NG     B3,ARG
          SX3    X2          The default
          PL     X3,ARG3
          BX3    -X3
 ARG3     SA3    X3
          BX6    X3
          SA6    B3
          EQ     ARG1

 ARG4     SX3    X2
          NG     X3,ARG
          GE     B2,B4,ARG
          SA4    B2
          SB2    B2+B1
          BX6    X7*X4
          LX2    12
          MX7    -12
          BX2    -X7*X2      The status
          BX6    X6+X2
          PL     B3,ARG5
          SB3    -B3
 ARG5     SA6    B3
          EQ     ARG1

          BASE   *
 QUAL$    IF     -DEF,QUAL$
          QUAL   *
 ARG      EQU    /COMCARG/ARG
 ARG=     EQU    /COMCARG/ARG=
 QUAL$    ENDIF
          ENDX
