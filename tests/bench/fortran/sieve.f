      PROGRAM SIEVE
      PARAMETER (N = 100000)
      LOGICAL PRIME(N)
      READ *, REPS
      KOUNT = 0
      DO 40 IREP = 1, INT(REPS)
         DO 10 I = 2, N
   10    PRIME(I) = .TRUE.
         DO 30 I = 2, N
            IF (PRIME(I)) THEN
               KOUNT = KOUNT + 1
               DO 20 K = I + I, N, I
   20          PRIME(K) = .FALSE.
            END IF
   30    CONTINUE
   40 CONTINUE
      PRINT '(1X,A,I12)', 'ANSWER', KOUNT
      END
