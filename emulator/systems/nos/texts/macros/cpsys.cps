          CTEXT  CPSYS - System requests.

*         %CALL makes a request with recall, with X1 as its low 24 bits.

 %CALL    MACRO  NAME,FUNCTION
          SX6    FUNCTION+200000B
          LX6    24D
          BX1    X1+X6
          SX6    3R_NAME
          LX6    42D
          BX6    X6+X1
          RJ     =XSYS=
          ENDM

**        SYSTEM name,r,p1,p2 - Make any request, with p1 in bits 17-0 and p2 in bits 35-18

 SYSTEM   MACRO  NAME,AUTO,LOWER,UPPER
          IFC    NE,;_UPPER_;;,2
          R=     X6,UPPER
          LX6    18D
          IFC    NE,;_LOWER_;;,2
          R=     X1,LOWER
          SKIP   1
          MX1    0
          IFC    NE,;_UPPER_;;,1
          BX1    X1+X6
          IFC    NE,$AUTO$$,3
          MX6    1
          LX6    41D
          BX1    X1+X6
          SX6    3R_NAME
          LX6    42D
          BX6    X6+X1
          RJ     =XSYS=
          ENDM

**        ENDRUN - End the program

 ENDRUN   MACRO
          SYSTEM END
          ENDM

**        ABORT - End the program with an error, so that the job goes to its EXIT

 ABORT    MACRO
          SYSTEM ABT
          ENDM

**        RECALL fet - Wait until a FET is complete or, with none, give up the CPU briefly

 RECALL   MACRO  FET
          IFC    NE,;_FET_;;,3
          R=     X2,FET
          RJ     =XWNB=
          SKIP   1
          RJ     =XRCL=
          ENDM

**        WAIT milliseconds - Give up the CPU for a time

 WAIT     MACRO  TIME
          SYSTEM WCL,R,(TIME)
          ENDM

**        MESSAGE addr,x,r - Put a line in the dayfile or, with x 1 or 2, on that console line

 MESSAGE  MACRO  ADDRESS,OPTION,AUTO
          R=     X1,ADDRESS
          IFC    EQ,;_OPTION_;LOCAL;,2
          SX6    200003B
          SKIP   1
          SX6    OPTION+200000B
          RJ     =XMSG=
          ENDM

**        TIME addr - Store the CPU time: seconds in bits 35-12, milliseconds in 11-0

 TIME     MACRO  ADDRESS
          R=     X1,ADDRESS
          %CALL  TIM,0
          ENDM

**        DATE addr - Store the date as yy/mm/dd.

 DATE     MACRO  ADDRESS
          R=     X1,ADDRESS
          %CALL  TIM,1
          ENDM

**        CLOCK addr - Store the time of day as hh.mm.ss.

 CLOCK    MACRO  ADDRESS
          R=     X1,ADDRESS
          %CALL  TIM,2
          ENDM

**        JDATE addr - Store the date as yyddd, right-justified

 JDATE    MACRO  ADDRESS
          R=     X1,ADDRESS
          %CALL  TIM,3
          ENDM

**        RTIME addr - Store the time since start-up: 24 bits of seconds, 36 of milliseconds

 RTIME    MACRO  ADDRESS
          R=     X1,ADDRESS
          %CALL  TIM,5
          ENDM

**        PDATE addr - Store year less 1970, month, day, hour, minute and second, six bits each

 PDATE    MACRO  ADDRESS
          R=     X1,ADDRESS
          %CALL  TIM,6
          ENDM

**        STIME addr - Store the system resource units that the job has used

 STIME    MACRO  ADDRESS
          R=     X1,ADDRESS
          %CALL  TIM,7
          ENDM

**        MEMORY type,status,r,words,na - Change the field length, or with no words ask for it

 MEMORY   MACRO  TYPE,REPLY,AUTO,WORDS,KEEP
          LOCAL  WORD,NEXT
          IFC    EQ,;_REPLY_;;,5
          EQ     NEXT
 WORD     CON    0
 NEXT     BSS    0
          SX1    WORD
          SKIP   1
          R=     X1,REPLY
          IFC    NE,;_WORDS_;;,5
          R=     X6,WORDS
          LX6    30D
          MX7    30D
          BX6    X7*X6
          SA6    X1
          %CHOOSE (A MEMORY),TYPE,(CM,SCM,ECS,LCM),(0,0,1,1),0
          IFNE   %CODE,0,3
          MX6    1
          LX6    19D
          BX1    X1+X6
          IFC    NE,$KEEP$$,2
          %CALL  MEM,1
          SKIP   1
          %CALL  MEM,0
          ENDM

**        OVERLAY addr,level,system,fwa - Load an overlay from the file named at addr; X1 is its entry

 OVERLAY  MACRO  NAME,LEVEL,LIBRARY,FIRST
          SA1    NAME
          SX6    LEVEL+0
          SX7    FIRST+0
          MX2    0
          IFC    NE,$LIBRARY$$,1
          SX2    1
          RJ     =XOVL=
          ENDM

**        CONTROL addr,rf - Read the next command into eight words; with rf it is still run

 CONTROL  MACRO  ADDRESS,KEEP
          R=     X1,ADDRESS
          IFC    NE,$KEEP$$,3
          MX6    1
          LX6    19D
          BX1    X1+X6
          %CALL  TCS,4
          ENDM

**        EXCST addr - End the program, and run the command at addr in its place

 EXCST    MACRO  ADDRESS
          R=     X1,ADDRESS
          %CALL  TCS,5
          ENDM

**        REPRIEVE addr,type,mask - SETUP, RESUME or RESET error recovery, with a 31B-word block

 REPRIEVE MACRO  BLOCK,TYPE,MASK
          R=     X2,BLOCK
          %CHOOSE (A FUNCTION),TYPE,(SET,SETUP,RESUME,RESET),(1,1,2,3)
          %NUMBER 31B*10000B+2*%CODE,0,0,24D
          IFC    NE,;_MASK_;;,1
          %NUMBER (MASK),3,36D,12D
          SX1    X2
          %CALL  RPV,0
          ENDM

**        ROUTE addr,r - Send a file to a queue, as the block at addr says

 ROUTE    MACRO  BLOCK,AUTO
          R=     X1,BLOCK
          %CALL  DSP,0
          ENDM

**        SUBMIT fet - Put a file in the input queue as a job

 SUBMIT   MACRO  FET
          R=     X2,FET
          SX1    X2
          %CALL  QFM,17B
          ENDM

**        RERUN - Let the job be run again after a restart

 RERUN    MACRO  FET
          SX1    FET+0
          %CALL  QFM,15B
          ENDM

**        NORERUN - Keep the job from being run again after a restart

 NORERUN  MACRO  FET
          SX1    FET+0
          %CALL  QFM,16B
          ENDM

**        MOVE count,from,to - Move a block of words; the two places may overlap

 MOVE     MACRO  COUNT,FROM,TO
          R=     X3,TO
          R=     X2,FROM
          R=     X1,COUNT
          RJ     =XMVE=
          ENDM

**        EDATE register - Edit the packed date in the low 18 bits of an X register into X6

 EDATE    MACRO  PACKED
          BX1    PACKED
          SB2    1
          RJ     =XEDT
          ENDM

**        ETIME register - Edit the packed time in the low 18 bits of an X register into X6

 ETIME    MACRO  PACKED
          BX1    PACKED
          SB2    B0
          RJ     =XEDT
          ENDM

          ENDX
