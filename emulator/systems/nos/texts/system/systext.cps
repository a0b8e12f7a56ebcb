          IDENT  SYSTEXT
          STEXT
          COMMENT The system macros.
*CALL     CPHELP
*CALL     CPCOM
*CALL     CPSUBR
*CALL     CPSYS
*CALL     CPCPM
*CALL     CPCIO
*CALL     CPXFER
*CALL     CPFET
*CALL     CPLFM
*CALL     CPPFM
          END
