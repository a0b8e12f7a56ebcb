      PROGRAM LU
      PARAMETER (N = 500)
      DIMENSION A(N,N)
      READ *, REPS
      DO 20 IREP = 1, INT(REPS)
         ISEED = 1
         DO 10 J = 1, N
         DO 10 I = 1, N
            ISEED = MOD(ISEED*3125, 65521)
   10    A(I,J) = ISEED/32768.0 - 1 + MAX(0, 9 - IABS(I - J)*9)
   20 CALL FACTOR(A, N)
      PRINT '(1X,A,F12.3)', 'ANSWER', A(N,N)
      END
      SUBROUTINE FACTOR(A, N)
      DIMENSION A(N,N)
      DO 40 K = 1, N - 1
         L = K
         DO 10 I = K + 1, N
   10    IF (ABS(A(I,K)) .GT. ABS(A(L,K))) L = I
         T = A(L,K)
         A(L,K) = A(K,K)
         A(K,K) = T
         DO 20 I = K + 1, N
   20    A(I,K) = -A(I,K)/T
         DO 30 J = K + 1, N
            T = A(L,J)
            A(L,J) = A(K,J)
            A(K,J) = T
   30    CALL AXPY(N - K, T, A(K+1,K), A(K+1,J))
   40 CONTINUE
      END
      SUBROUTINE AXPY(N, S, X, Y)
      DIMENSION X(*), Y(*)
      DO 10 I = 1, N
   10 Y(I) = Y(I) + S*X(I)
      END
