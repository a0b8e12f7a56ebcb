          IDENT  ECSTEXT
          STEXT
          COMMENT Empty, since there is no extended memory.
          END
