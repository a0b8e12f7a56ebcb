          IDENT  PSSTEXT
          STEXT
          COMMENT The macros of COMCMAC and COMCCMD.
*CALL     CPHELP
*CALL     CPSUBR
*CALL     COMCMAC
*CALL     COMCCMD
*CALL     COMSVER
          END
