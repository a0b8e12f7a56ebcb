          CTEXT  CPPFM - Permanent file manager requests.

*         The names pfn, ofn, nfn, un, pwd and pn, and the word ucw, are each given as
*         an X register or as the address of a word. The category ct is P, S or PU, and
*         the mode m is W, R, A, E, N, M, RM, RA, U or RU. An operand that is left out
*         leaves its field of the FET as it is.

 %NAME    MACRO  NAME,WORD
          IFC    NE,;_NAME_;;,2
          %VALUE (NAME)
          %STORE WORD,18D,42D
          ENDM

*         The password may be in X2, so it is taken before X2 gets the FET.

 %PWD     MACRO  FET,NAME
          IFC    NE,;_NAME_;;,1
          %VALUE (NAME)
          R=     X2,FET
          IFC    NE,;_NAME_;;,1
          %STORE 12B,18D,42D
          ENDM

 %UCW     MACRO  WORD
          IFC    NE,;_WORD_;;,2
          %VALUE (WORD)
          SA6    X2+13B
          ENDM

*         CHANGE adds a flag of 40B, to tell a value of zero from no value.

 %CT      MACRO  LETTERS,FLAG
          IFC    NE,$LETTERS$$,2
          %CHOOSE (A CATEGORY),LETTERS,(P,PR,S,PU),(0,0,1,2)
          %NUMBER %CODE+FLAG,10B,6,6
          ENDM

 %MODE    MACRO  LETTERS,FLAG
          IFC    NE,$LETTERS$$,3
 %CODES   MICRO  1,,$0,1,2,3,4,5,6,7,10B,11B$
          %CHOOSE (A MODE),LETTERS,(W,R,A,E,N,M,RM,RA,U,RU),("%CODES")
          %NUMBER %CODE+FLAG,10B,0,6
          ENDM

 %DEVICE  MACRO  TYPE
          IFC    NE,$TYPE$$,2
 %FIRST   MICRO  1,2,$TYPE$
          %NUMBER 0R"%FIRST",1,48D,12D
          ENDM

**        SAVE fet,pfn,pwd,ucw,ct,m,pn,r,al - Copy a local file to a new indirect file

 SAVE     MACRO  FET,PFN,PWD,UCW,CT,M,PN,R,AL
          %PWD   (FET),(PWD)
          %NAME  (PFN),10B
          %UCW   (UCW)
          %NAME  (PN),14B
          %CT    CT
          %MODE  M
          %DEVICE R
          IFC    NE,;_AL_;;,1
          %LEVEL (AL)
          SX7    1B
          RJ     =XPFM=
          ENDM

**        GET fet,pfn,un,pwd,pn,r - Make a local copy of an indirect file

 GET      MACRO  FET,PFN,UN,PWD,PN,R
          %PWD   (FET),(PWD)
          %NAME  (PFN),10B
          %NAME  (UN),11B
          %NAME  (PN),14B
          %DEVICE R
          SX7    2B
          RJ     =XPFM=
          ENDM

**        PURGE fet,un,pwd,pn,r - Remove a permanent file

 PURGE    MACRO  FET,UN,PWD,PN,R
          %PWD   (FET),(PWD)
          %NAME  (UN),11B
          %NAME  (PN),14B
          %DEVICE R
          SX7    3B
          RJ     =XPFM=
          ENDM

**        CATLIST fet,pfn,un,m,pn,r,dn - Read catalog entries, or for P permits, into the buffer

 CATLIST  MACRO  FET,PFN,UN,M,PN,R,DN
          %PWD   (FET)
          %NAME  (PFN),10B
          %NAME  (UN),11B
          %NAME  (PN),14B
          IFC    NE,$M$$,2
          %CHOOSE (A CATLIST MODE),M,(0,1,P),(0,1,1)
          %NUMBER %CODE,10B,0,6
          %DEVICE R
          IFC    NE,;_DN_;;,1
          %NUMBER (DN),11B,0,6
          SX7    4B
          RJ     =XPFM=
          ENDM

**        PERMIT fet,pfn,un,m,pn,r - Let another user use a file in a mode

 PERMIT   MACRO  FET,PFN,UN,M,PN,R
          %PWD   (FET)
          %NAME  (PFN),10B
          %NAME  (UN),11B
          %NAME  (PN),14B
          %MODE  M
          %DEVICE R
          SX7    5B
          RJ     =XPFM=
          ENDM

**        REPLACE fet,pfn,un,pwd,ucw,pn,r - Copy a local file over an indirect file

 REPLACE  MACRO  FET,PFN,UN,PWD,UCW,PN,R
          %PWD   (FET),(PWD)
          %NAME  (PFN),10B
          %NAME  (UN),11B
          %UCW   (UCW)
          %NAME  (PN),14B
          %DEVICE R
          SX7    6B
          RJ     =XPFM=
          ENDM

**        APPEND fet,pfn,un,pwd,pn,r - Add a local file to the end of an indirect file

 APPEND   MACRO  FET,PFN,UN,PWD,PN,R
          %PWD   (FET),(PWD)
          %NAME  (PFN),10B
          %NAME  (UN),11B
          %NAME  (PN),14B
          %DEVICE R
          SX7    7B
          RJ     =XPFM=
          ENDM

**        DEFINE fet,pfn,pwd,ucw,r,ct,m,pn,s,al - Make a direct file, and attach it to write

 DEFINE   MACRO  FET,PFN,PWD,UCW,R,CT,M,PN,S,AL
          %PWD   (FET),(PWD)
          %NAME  (PFN),10B
          %UCW   (UCW)
          %NAME  (PN),14B
          %CT    CT
          %MODE  M
          %DEVICE R
          IFC    NE,;_S_;;,1
          %NUMBER (S),11B,0,18D
          IFC    NE,;_AL_;;,1
          %LEVEL (AL)
          SX7    10B
          RJ     =XPFM=
          ENDM

**        ATTACH fet,pfn,un,pwd,m,pn,r - Attach a direct file

 ATTACH   MACRO  FET,PFN,UN,PWD,M,PN,R
          %PWD   (FET),(PWD)
          %NAME  (PFN),10B
          %NAME  (UN),11B
          %NAME  (PN),14B
          %MODE  M
          %DEVICE R
          SX7    11B
          RJ     =XPFM=
          ENDM

**        CHANGE fet,ofn,nfn,pwd,ucw,ct,m,pn,r - Change a permanent file's name or attributes

 CHANGE   MACRO  FET,OFN,NFN,PWD,UCW,CT,M,PN,R
          %PWD   (FET),(PWD)
          %NAME  (OFN),10B
          %UCW   (UCW)
          %NAME  (PN),14B
          %NAME  (NFN),15B
          %CT    CT,40B
          %MODE  M,40B
          %DEVICE R
          SX7    12B
          RJ     =XPFM=
          ENDM

**        OLD fet,pfn,un,pwd,pn,r - Get an indirect file and make it the primary file

 OLD      MACRO  FET,PFN,UN,PWD,PN,R
          %PWD   (FET),(PWD)
          %NAME  (PFN),10B
          %NAME  (UN),11B
          %NAME  (PN),14B
          %DEVICE R
          SX7    21B
          RJ     =XPFM=
          ENDM

**        SETPFAC fet - Give a permanent file the access categories in the FET

 SETPFAC  MACRO  FET
          %PWD   (FET)
          SX7    22B
          RJ     =XPFM=
          ENDM

**        SETPFAL fet,al - Give a permanent file an access level

 SETPFAL  MACRO  FET,AL
          %PWD   (FET)
          IFC    NE,;_AL_;;,1
          %LEVEL (AL)
          SX7    23B
          RJ     =XPFM=
          ENDM

          ENDX
