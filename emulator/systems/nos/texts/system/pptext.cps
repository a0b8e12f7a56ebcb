          IDENT  PPTEXT
          STEXT
          COMMENT Symbols for SST.
*CALL     PPCOM
*CALL     COMSVER
          END
