          CTEXT  CPSUBR - Subroutine entry.

**        name SUBR - Make the entry word of a subroutine, which returns by a jump to nameX

          MACRO  SUBR,NAME
 NAME_X   BSS    0
 NAME     PS
          ENDM

          ENDX
