          CTEXT  COMCCMD - Changing a FET.

**        SETFET fet,(option=value),... - Change fields of a FET while the program runs
*         BUF=fwa,length and ERA=address take their values as they are written.
*         DTY, ERP, LFN, PFN, PKN, PWD, UCW and USN take an X register, or the address
*         of the value. After a number sign they take a register that holds the
*         address, or the address of a word that holds it. ERP also takes U, E, R, UE
*         or ER. Uses X2, X4, X6, X7, A4, A6.

 SETFET   MACRO  FET,A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P
 %OWED    MICRO
          %SETFET (A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P)
          R=     X2,FET
 %SETFET  HERE
          ENDM

*         Any register may be an operand, so first they are all saved, with only X6.
*         The code that changes the FET waits as remote code until that is done.

 %SETFET  MACRO  OPTIONS
          IRP    OPTIONS
          IFC    NE,;_OPTIONS_;;,1
          %SPLIT (OPTIONS)
          IRP
          ENDM

 %SPLIT   MACRO  TEXT
          IFC    NE,;"%OWED";;,3
 %OWED    MICRO
          %TAKE  LEN,(TEXT),0
 %SPLIT   SKIP
 %KEY     MICRO  1,4,;_TEXT_;
 %REST    MICRO  5,,;_TEXT_;
 %NAMES   MICRO  1,,$BUF=,ERA=,ERP=,DTY=,LFN=,PFN=,PKN=,PWD=,UCW=$
 %CODES   MICRO  1,,$1,1,2,2,2,2,2,2,2,2$
          %CHOOSE (A FIELD),"%KEY",("%NAMES",USN=),("%CODES")
 %SPLIT   IFNE   %CODE,0
 %KEY     MICRO  1,3,;_TEXT_;
          IFC    EQ,$"%KEY"$BUF$,1
 %OWED    MICRO  1,,$LEN$
          IFC    EQ,$"%KEY"$ERP$,4
          ECHO   3,%N=(U,E,R,UE,ER),%C=(4,2,1,6,3)
          IFC    EQ,;"%REST";_%N_;,2
 %REST    MICRO  1,,$%C$
 %CODE    SET    1
 %FIRST   MICRO  1,1,;"%REST";
          IFC    EQ,;"%FIRST";#;,3
 %REST    MICRO  2,,;"%REST";
          %TAKE  "%KEY",("%REST"),2
          SKIP   1
          %TAKE  "%KEY",("%REST"),%CODE-1
 %SPLIT   ENDIF
          ENDM

*         %TAKE deals with one operand. LOADS is how many times the operand has to be
*         followed as an address to reach the value. A register by itself saves one.

 %TAKE    MACRO  KEY,OPERAND,LOADS
          LOCAL  SAVED,NEXT,TIMES
 TIMES    SET    LOADS
          IF     -REG,OPERAND,2
          %LATER KEY,(OPERAND),TIMES
 %TAKE    SKIP
          %ISX   (OPERAND)
 %THIRD   MICRO  3,1,;_OPERAND_;
          IFC    EQ,;"%THIRD";;,2
          IFGT   TIMES,0,1
 TIMES    SET    TIMES-1
          IFEQ   %X,1,2
          BX6    OPERAND
          SKIP   1
          SX6    OPERAND
          SA6    SAVED
          EQ     NEXT
 SAVED    BSS    1
 NEXT     BSS    0
 TIMES    SET    TIMES+1
          %LATER KEY,SAVED,TIMES
 %TAKE    ENDIF
          ENDM

 %LATER   MACRO  KEY,OPERAND,LOADS
 %SETFET  RMT
          SX6    OPERAND
          DUP    LOADS,2
          SA4    X6
          BX6    X4
          %S_KEY
 %SETFET  RMT
          ENDM

*         Each of these puts X6 in its field of the FET in X2.

 %SBUF    MACRO
          SX6    X6
          SA6    X2+2
          SA6    X2+3
          %STORE 1,0,18D
          ENDM

 %SLEN    MACRO
          SA4    X2+2
          IX6    X4+X6
          %STORE 4,0,18D
          ENDM

 %SERA    MACRO
          %STORE 12B,0,18D
          ENDM

 %SERP    MACRO
          LX6    43D
          %STORE 1,43D,3
          ENDM

 %SDTY    MACRO
          LX6    48D
          %STORE 1,48D,12D
          ENDM

 %SUCW    MACRO
          SA6    X2+13B
          ENDM

 %SLFN    MACRO
          %STORE 0,18D,42D
          ENDM

 %SPFN    MACRO
          %STORE 10B,18D,42D
          ENDM

 %SUSN    MACRO
          %STORE 11B,18D,42D
          ENDM

 %SPWD    MACRO
          %STORE 12B,18D,42D
          ENDM

 %SPKN    MACRO
          %STORE 14B,18D,42D
          ENDM

          ENDX
