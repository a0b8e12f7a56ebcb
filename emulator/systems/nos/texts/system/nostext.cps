          IDENT  NOSTEXT
          STEXT
          COMMENT The system macros, and symbols for SST.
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
*CALL     PPCOM
*CALL     COMSVER
          SYSCOM
          END
