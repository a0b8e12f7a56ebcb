          CTEXT  COMCMAC - Further system macros.

**        SETFAL fet,al - Give a local file an access level: LVL0 to LVL7, or the address of it

 SETFAL   MACRO  FET,LEVEL
          R=     X2,FET
          %LEVEL (LEVEL)
          %LFM   X2,7
          ENDM

**        PSCSF fet - Go on from the place in the job's commands that FET+6 gives

 PSCSF    MACRO  FET
          %LFM   (FET),23B
          ENDM

**        GETFNT fet - List the local files in the table that FET+10B describes

 GETFNT   MACRO  FET
          %LFM   (FET),25B
          ENDM

**        PRIMARY fet - Make a file the primary file

 PRIMARY  MACRO  FET
          %LFM   (FET),31B
          ENDM

          ENDX
