      PROGRAM TRIAD
      PARAMETER (N = 1000)
      DIMENSION A(N), B(N), C(N)
      DATA B /N*1.5/, C /N*0.25/
      READ *, REPS
      DO 20 IREP = 1, INT(REPS)
         S = IREP
         A(1;N) = B(1;N) + S*C(1;N)
   20 CONTINUE
      PRINT '(1X,A,F12.3)', 'ANSWER', A(N)
      END
