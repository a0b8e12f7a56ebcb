      PROGRAM MULT
      PARAMETER (N = 400)
      COMMON /ARRAYS/ A(N,N), B(N,N), C(N,N)
      READ *, REPS
      DO 10 J = 1, N
      DO 10 I = 1, N
         A(I,J) = MOD(I*J, 7)/4.0
   10 B(I,J) = MOD(I + J, 5)/2.0
      DO 20 IREP = 1, INT(REPS)
   20 CALL MXM(A, B, C, N)
      PRINT '(1X,A,F12.3)', 'ANSWER', C(N/2,N/3)
      END
      SUBROUTINE MXM(A, B, C, N)
      DIMENSION A(N,N), B(N,N), C(N,N)
      DO 30 J = 1, N
         DO 10 I = 1, N
   10    C(I,J) = 0
         DO 20 K = 1, N
         DO 20 I = 1, N
   20    C(I,J) = C(I,J) + A(I,K)*B(K,J)
   30 CONTINUE
      END
