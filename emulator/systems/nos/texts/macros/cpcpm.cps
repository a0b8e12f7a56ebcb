          CTEXT  CPCPM - Control point manager requests.

 %CPM     MACRO  FUNCTION,VALUE
          IFC    NE,;_VALUE_;;,2
          R=     X1,VALUE
          SKIP   1
          MX1    0
          SX2    FUNCTION
          RJ     =XCPM=
          ENDM

**        MODE m - Choose whether infinite (2) and indefinite (4) operands stop the program

 MODE     MACRO  VALUE
          %CPM   2B,(VALUE)
          ENDM

**        SETTL seconds - Set the time limit of each job step

 SETTL    MACRO  VALUE
          %CPM   3B,(VALUE)
          ENDM

**        EREXIT addr - Go to addr on the next error; with none, cancel that

 EREXIT   MACRO  VALUE
          %CPM   4B,(VALUE)
          ENDM

**        ROLLOUT addr - Give way to other jobs, for the seconds in bits 11-0 at addr

 ROLLOUT  MACRO  VALUE
          %CPM   6B,(VALUE)
          ENDM

**        SETSSM p - Forbid dumps of this program or, with zero, allow them

 SETSSM   MACRO  VALUE
          %CPM   10B,(VALUE)
          ENDM

**        ONSW mask - Set sense switches; bit 0 is switch 1

 ONSW     MACRO  VALUE
          %CPM   11B,(VALUE)
          ENDM

**        OFFSW mask - Clear sense switches; bit 0 is switch 1

 OFFSW    MACRO  VALUE
          %CPM   12B,(VALUE)
          ENDM

**        GETJN addr - Store the job sequence name

 GETJN    MACRO  VALUE
          %CPM   13B,(VALUE)
          ENDM

**        GETEM addr - Store the exit mode

 GETEM    MACRO  VALUE
          %CPM   16B,(VALUE)
          ENDM

**        GETTL addr - Store the time limit of a job step

 GETTL    MACRO  VALUE
          %CPM   17B,(VALUE)
          ENDM

**        SETRFL words - Set the least field length of later steps

 SETRFL   MACRO  VALUE
          %CPM   23B,(VALUE)
          ENDM

**        GETJCR addr - Store the error flag and the registers R3, R2 and R1

 GETJCR   MACRO  VALUE
          %CPM   24B,(VALUE)
          ENDM

**        SETJCR addr - Set the error flag and the registers R3, R2 and R1 from a word

 SETJCR   MACRO  VALUE
          %CPM   25B,(VALUE)
          ENDM

**        GETJO addr - Store the job's origin

 GETJO    MACRO  VALUE
          %CPM   27B,(VALUE)
          ENDM

**        USERNUM addr - Store the user name

 USERNUM  MACRO  VALUE
          %CPM   32B,(VALUE)
          ENDM

**        GETFLC addr - Store the maximum, running and present field lengths

 GETFLC   MACRO  VALUE
          %CPM   33B,(VALUE)
          ENDM

**        PACKNAM addr - Make the pack named at addr the default for permanent files

 PACKNAM  MACRO  VALUE
          %CPM   35B,(VALUE)
          ENDM

**        GETPN addr - Store the name of the default pack

 GETPN    MACRO  VALUE
          %CPM   36B,(VALUE)
          ENDM

**        VERSION addr - Copy the system's version name, as the word at addr says

 VERSION  MACRO  VALUE
          %CPM   44B,(VALUE)
          ENDM

**        MACHID addr - Store the machine identifier

 MACHID   MACRO  VALUE
          %CPM   50B,(VALUE)
          ENDM

**        GETPFP addr - Store the family, the pack and the user, in three words

 GETPFP   MACRO  VALUE
          %CPM   57B,(VALUE)
          ENDM

**        SETLOF addr - Name the list of files to flush when the program ends

 SETLOF   MACRO  VALUE
          %CPM   106B,(VALUE)
          ENDM

**        GETLOF addr - Store the address of the list of files

 GETLOF   MACRO  VALUE
          %CPM   107B,(VALUE)
          ENDM

**        SETJAL level - Set the job's access level: LVL0 to LVL7, or the address of the value

 SETJAL   MACRO  LEVEL
          %LVL   (LEVEL)
          %CPM   117B,X6
          ENDM

          ENDX
