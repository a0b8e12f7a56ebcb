      PROGRAM NUMERC
C     Small applications: a linear system, a Fourier transform, a sort
C     and an integral.
      PARAMETER (N = 12, M = 16)
      DIMENSION A(N+1,N), B(N), KEYS(50)
      COMPLEX F(0:M-1)
      COMMON /SEED/ ISEED
      EXTERNAL BELL
      ISEED = 12345
      DO 20 I = 1, N
         B(I) = 0
         DO 10 J = 1, N
            A(I,J) = NEXT(200)/100.0 - 1
   10    B(I) = B(I) + A(I,J)*J
   20 CONTINUE
      CALL SOLVE(A, N + 1, N, B)
      WRITE (6,'(1X,6F11.6)') B
      DO 30 I = 0, M - 1
   30 F(I) = CMPLX(MOD(I*I,7), 1.0/(I + 1))
      CALL FFT(F, M)
      WRITE (6,'(1X,6F11.6)') F
      DO 40 I = 1, 50
   40 KEYS(I) = NEXT(1000)
      CALL SHELL(KEYS, 50)
      WRITE (6,'(1X,17I4)') KEYS
      WRITE (6,'(1X,F14.10)') SIMPSN(BELL, -6.0, 6.0, 200)**2
      END
      FUNCTION NEXT(LIMIT)
      COMMON /SEED/ ISEED
      ISEED = MOD(ISEED*16807, 2147483647)
      NEXT = MOD(ISEED, LIMIT)
      END
      SUBROUTINE SOLVE(A, LDA, N, B)
      DIMENSION A(LDA,*), B(N)
      DO 40 K = 1, N - 1
         L = K
         DO 10 I = K + 1, N
   10    IF (ABS(A(I,K)) .GT. ABS(A(L,K))) L = I
         DO 20 J = K, N
            T = A(L,J)
            A(L,J) = A(K,J)
   20    A(K,J) = T
         T = B(L)
         B(L) = B(K)
         B(K) = T
         DO 30 J = K + 1, N
   30    CALL AXPY(N - K, -A(K,J)/A(K,K), A(K+1,K), A(K+1,J))
   40 CALL AXPY(N - K, -B(K)/A(K,K), A(K+1,K), B(K+1))
      DO 50 K = N, 1, -1
         B(K) = B(K)/A(K,K)
   50 CALL AXPY(K - 1, -B(K), A(1,K), B)
      END
      SUBROUTINE AXPY(N, S, X, Y)
      DIMENSION X(1), Y(*)
      DO 10 I = 1, N
   10 Y(I) = Y(I) + S*X(I)
      END
      SUBROUTINE FFT(F, N)
      COMPLEX F(N), T, W
      J = 1
      DO 20 I = 1, N - 1
         IF (I .LT. J) THEN
            T = F(I)
            F(I) = F(J)
            F(J) = T
         END IF
         K = N/2
   10    IF (K .LT. J) THEN
            J = J - K
            K = K/2
            GO TO 10
         END IF
   20 J = J + K
      L = 1
   30 DO 40 J = 1, L
         W = CEXP(CMPLX(0.0, -4*ATAN(1.0)*(J - 1)/L))
         DO 40 I = J, N, 2*L
            T = F(I+L)*W
            F(I+L) = F(I) - T
   40 F(I) = F(I) + T
      L = 2*L
      IF (L .LT. N) GO TO 30
      END
      SUBROUTINE SHELL(K, N)
      DIMENSION K(N)
      IGAP = N
   10 IGAP = IGAP/2
      DO 30 I = IGAP + 1, N
         KEY = K(I)
         DO 20 J = I - IGAP, 1, -IGAP
            IF (K(J) .LE. KEY) GO TO 30
   20    K(J+IGAP) = K(J)
   30 K(J+IGAP) = KEY
      IF (IGAP .GT. 1) GO TO 10
      END
      FUNCTION SIMPSN(F, A, B, N)
      H = (B - A)/N
      SIMPSN = F(A) + F(B)
      DO 10 I = 1, N - 1
   10 SIMPSN = SIMPSN + (2 + 2*MOD(I,2))*F(A + I*H)
      SIMPSN = SIMPSN*H/3
      END
      FUNCTION BELL(X)
      BELL = EXP(-X*X)
      END
