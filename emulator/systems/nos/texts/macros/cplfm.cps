          CTEXT  CPLFM - Local file manager requests.

**        RENAME fet,nfn - Give a file the name in X1, at the address nfn, or already in FET+6

 RENAME   MACRO  FET,NAME
          IFC    NE,;_NAME_;;,1
          %VALUE (NAME)
          R=     X2,FET
          IFC    NE,;_NAME_;;,1
          SA6    X2+6
          %LFM   X2,0
          ENDM

**        SETFS fet,fs - Give a file auto drop (AD) or no auto drop (NAD) status

 SETFS    MACRO  FET,STATE
          IFC    EQ,;_STATE_;AD;,2
          %LFM   (FET),3,0
          SKIP   4
          IFC    EQ,;_STATE_;NAD;,2
          %LFM   (FET),3,7
          SKIP   1
          %LFM   (FET),3,(STATE)
          ENDM

**        LOCK fet - Forbid writing on a file

 LOCK     MACRO  FET
          %LFM   (FET),10B
          ENDM

**        UNLOCK fet - Allow writing on a file again

 UNLOCK   MACRO  FET
          %LFM   (FET),11B
          ENDM

**        STATUS fet,p,t - Ask whether a file exists; with P its position, with T a tape's format

 STATUS   MACRO  FET,POSITION,TAPE
          IFC    EQ,$POSITION$$,2
          %LFM   (FET),12B
          SKIP   4
          IFC    EQ,$TAPE$$,2
          %LFM   (FET),13B
          SKIP   1
          %LFM   (FET),13B,1
          ENDM

**        REQUEST fet,u,n - Have equipment assigned: by the operator, or with u by the FET's type

 REQUEST  MACRO  FET,BYTYPE,QUIET
          NOREF  %CODE,%X
 %CODE    SET    14B
 %X       SET    0
          IFC    NE,$BYTYPE$$,1
 %CODE    SET    15B
          IFC    NE,$QUIET$$,1
 %X       SET    1
          %LFM   (FET),%CODE,%X
          ENDM

**        ASSIGN fet,L - Find a library among the local files or those of the system

 ASSIGN   MACRO  FET,KIND
          %CHOOSE KNOWN,KIND,L,20B
          %LFM   (FET),%CODE
          ENDM

**        ENCSF fet,restore - Make a file the job's commands, from the place in the word at restore

 ENCSF    MACRO  FET,PLACE
          LOCAL  SHORT
          IFC    NE,;_PLACE_;;,2
          %VALUE (PLACE)
          SKIP   1
          MX6    0
          R=     X2,FET
          SA1    X2+1
          AX1    19D
          MX7    -5
          BX1    -X7*X1
          ZR     X1,SHORT    The FET has no word 6
          SA6    X2+6
 SHORT    %LFM   X2,22B
          ENDM

**        LABEL fet - Have a tape assigned, as FET+10B to FET+15B describe it

 LABEL    MACRO  FET
          %LFM   (FET),24B
          ENDM

**        FILINFO addr - Fill a block of five or more words with facts about a file

 FILINFO  MACRO  FET
          %LFM   (FET),32B
          ENDM

          ENDX
