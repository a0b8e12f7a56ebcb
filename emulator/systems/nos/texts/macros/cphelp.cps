          CTEXT  CPHELP - Helpers of the system macros.

*         Names that start with a percent sign belong to the system macros. Numbers in
*         the macros carry their radix, so that they mean the same under any BASE.
*         A counted SKIP stands for ELSE, which would also end a named range around it.
*         An operand is compared as ;_NAME_; because a symbol may hold a dollar sign.

*         %ISX sets %X to 1 if the operand is an X register and nothing more.

 %ISX     MACRO  OPERAND
          NOREF  %X
 %X       SET    0
 %THIRD   MICRO  3,1,;_OPERAND_;
          IFC    EQ,;"%THIRD";;,3
          IFC    GE,;_OPERAND_;X0;,2
          IFC    LE,;_OPERAND_;X7;,1
 %X       SET    1
          ENDM

*         %VALUE sets X6 to an X register, or to the word at an address. It uses A4.

 %VALUE   MACRO  OPERAND
          %ISX   (OPERAND)
          IFEQ   %X,1,2
          BX6    OPERAND
          SKIP   2
          SA4    OPERAND
          BX6    X4
          ENDM

*         %STORE copies a field of X6 to the same bits of a word of the FET in X2.
*         It uses X4, X7 and A4.

 %STORE   MACRO  WORD,LOW,WIDTH
          SA4    X2+WORD
          MX7    WIDTH
          LX7    LOW+WIDTH
          BX6    X7*X6
          BX4    -X7*X4
          BX6    X6+X4
          SA6    A4
          ENDM

*         %NUMBER puts a number in a field of the FET in X2.

 %NUMBER  MACRO  NUMBER,WORD,LOW,WIDTH
          R=     X6,NUMBER
          LX6    LOW
          %STORE WORD,LOW,WIDTH
          ENDM

*         %CHOOSE sets %CODE to the code that goes with a name, or flags an error.
*         With no name it takes the default, if there is one.

 %CHOOSE  MACRO  WHAT,CHOICE,NAMES,CODES,DEFAULT
          NOREF  %CODE
 %CODE    SET    -1
          IFC    NE,$DEFAULT$$,2
          IFC    EQ,$CHOICE$$,1
 %CODE    SET    DEFAULT
          ECHO   2,%N=(NAMES),%C=(CODES)
          IFC    EQ,$CHOICE$%N$,1
 %CODE    SET    %C
          IFLT   %CODE,0,2
          ERR    CHOICE IS NOT WHAT - USE ONE OF NAMES
 %CODE    SET    0
          ENDM

*         %LVL sets X6 to an access level, which is given as LVL0 to LVL7 or as the
*         address of a word that holds it. %LEVEL puts one in the FET in X2.

 %LVL     MACRO  LEVEL
 %FIRST   MICRO  1,3,;_LEVEL_;
 %REST    MICRO  4,,;_LEVEL_;
          IFC    EQ,;"%FIRST";LVL;,4
          IFC    GE,;"%REST";0;,3
          IFC    LE,;"%REST";7;,2
          SX6    "%REST"
          SKIP   1
          %VALUE (LEVEL)
          ENDM

 %LEVEL   MACRO  LEVEL
          %LVL   (LEVEL)
          LX6    36D
          %STORE 4,36D,3
          %NUMBER 1,1,39D,1
          ENDM

*         %LFM calls LFM on a FET, with a function parameter if there is one.

 %LFM     MACRO  FET,FUNCTION,OPTION
          R=     X2,FET
          IFC    NE,;_OPTION_;;,3
          SX7    OPTION
          LX7    18D
          BX2    X2+X7
          SX7    FUNCTION
          RJ     =XLFM=
          ENDM

          ENDX
