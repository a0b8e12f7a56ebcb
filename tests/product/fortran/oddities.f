      PROGRAM ODD
C     Corners of the standard that a compiler can easily get wrong.
      IMPLICIT CHARACTER*3 (C), LOGICAL (L), INTEGER (X-Z)
      IMPLICIT DOUBLE PRECISION (D, E), COMPLEX (P-Q)
      PARAMETER (NC = 2, CP = 'ABCDE', LP = .NOT. .FALSE., DP = 1D0/3)
      CHARACTER*(NC*3), TEXT, WORDS(-1:0,2)*(NC), E1*2, H*1
      INTEGER SEVEN(2,1,2,1,2,1,-1:0), SIN, REAL(2), WRITE(6,6)
      CHARACTER*4 ONE, TWO, CAT*7
      REAL MAX
      EXTERNAL SIN
      CAT(C1, H) = C1 // H // H
      DSTMT(I, D) = I + D
      DATA WORDS /'AB', 'C', 'DEF', ''''/, SEVEN /15*0, 9/
     +     (REAL(I), I = 2, 1, -1) /5, 6/

      WRITE (6,6) = 3
      MAX = 1.5
      E1 = 'XYZ'
      WRITE (6,6) WRITE(6,6), SEVEN(2,1,2,1,2,1,0), REAL, SIN(2),
     1INT(MAX*2)
    6 FORMAT (1X,9I5)
      WRITE (6,7) WORDS, CP, E1, CAT('PQRS','!?'), WORDS(-1,2)(2:)
    7 FORMAT (1X,9(A,:,'|'))
      WRITE (6,7) ONE(1), TWO('K'), ONE(2)//TWO('LM')
      WRITE (6,'(1X,2F19.15,L2)') DP, DSTMT(1,DP), LP
      X = 7.9
      Y = -7.9D0
      Z = (2.5,9.0)
      P = 3
      D = (1.5,2.5)
      WRITE (6,6) X, Y, Z, INT(P*D*10), X/2*2, -X/2, 2**X/Y, X - Y - Z
      DO 0010 X = X, 1, -Z
      DO 1 0 Y = 1, X
 1 0  IF (Y .GT. 1) Z = Z + 1
      WRITE (6,6) X, Y, Z
      DO 30 I = 1, 3
         ASSIGN 20 TO J
         IF (I .EQ. 2) ASSIGN 30 TO J
         GO TO J (20, 30)
   20    WRITE (6,6) I
   30 CONTINUE
      WRITE (6,40) 1, 2.5, 3, 4.5, 5
   40 FORMAT (1X, 3 HA B, 1 P,(I2, E 10 . 2), 0P, 'X''Y' / (1X, I2,
     +   F5.1))
      WRITE (UNIT=2*3, FMT='(1X,SP,I3.2,SS,2(1X,L1))') 0, 1 .LT. 2,
     +   'A' .GT. 'B' .EQV. LP
      TEXT = '12 3'
      READ (TEXT,'(I1,I2,1X,I2)') I, J, K
      WRITE (6,6) I, J, K, (I, (J, J = I, 2), I = 1, 2), I, J
      N = 2
      CALL SHAPE(WRITE, N, 'AB'//E1, WORDS)
      CALL AGAIN(WORDS(0,1)(2:2), *50)
      STOP
   50 WRITE (6,6) N, WRITE(3,1)
      END
      INTEGER FUNCTION SIN(N)
      SIN = -N
      END
      CHARACTER*4 FUNCTION ONE(N)
      CHARACTER TWO*4, T*(*)
      ONE = CHAR(ICHAR('0') + N)
      RETURN
      ENTRY TWO(T)
      TWO = T // T // T
      END
      SUBROUTINE SHAPE(M, N, T, W)
      CHARACTER T*(*), W(2)*4
      DIMENSION M(N, -N:N*N)
      N = 5
      M(1,-1) = 77
      WRITE (6,'(1X,3A,I2)') T, W, LEN(T)
      RETURN
      ENTRY
     +   AGAIN(T, *)
      WRITE (6,'(1X,A,I2)') T, LEN(T)
      RETURN 1
      END
