      PROGRAM CONTRL
C     DO loops, branches, and statements that look like one another.
      INTEGER A(5), DO10I, IF(3), FORMAT(2), END, GOTO5
      REAL READ, CALLX
      DOUBLE PRECISION D
      LOGICAL L, M
      N = 0
      DO 10 I = 5, 1
   10 N = N + 1
      WRITE (6,900) N, I
      DO 20, I = 10, 1, -3
   20 N = N + I
      WRITE (6,900) N, I
      K = 3
      J = 2
      DO 30 I = 1, K*J, J
         K = K + 10
         J = J + 1
   30 CONTINUE
      WRITE (6,900) I, J, K
      N = 0
      DO 40 X = 0.5, 2.6, 0.25
   40 N = N + 1
      DO 41 D = 1.0D0, -1.0D0, -0.5D0
   41 N = N + 100
      DO 42 I = 1.9, 4.9
   42 N = N + 10000
      WRITE (6,900) N, INT(X*100), INT(D*10), I
      N = 0
      DO 50 I = 1, 3
      DO 50 J = I, 2
      DO 50 K = 1, J
      IF (K .EQ. 2) GO TO 50
      N = N + 1
   50 N = N + 100
      WRITE (6,900) N, I, J, K
      DO 60 I = 1, 100
         IF (I*I .GT. 50) GO TO 61
   60 CONTINUE
   61 WRITE (6,900) I
      I = 4
      DO 62 I = I + 1, I + 3, I - 3
   62 A(I - 4) = I
      WRITE (6,900) A(1), A(2), A(3), I
      DO 10 I = 1. 5
      IF (2) = 7
   63 FORMAT(2) = 8
      END = 9
      GO TO 5 = 10
      READ = 1.5
      CALL X = 2.5
      IF (IF(2) .EQ. 7) IF (3) = 11
      WRITE (6,900) DO10I, IF(2), IF(3), FORMAT(2), END, GOTO5,
     1              INT(READ + CALLX)
      DO 75 I = 0, 4
         GO TO (71, 72, 73), I
         N = -1
         GO TO 74
   71    N = 1
         GO TO 74
   72    N = 2
         GO TO 74
   73    N = 3
   74    A(I + 1) = N
   75 CONTINUE
      WRITE (6,900) A
      ASSIGN 81 TO JUMP
   80 GO TO JUMP, (81, 82, 83)
   81 ASSIGN 82 TO JUMP
      WRITE (6,900) 81
      GO TO 80
   82 ASSIGN 83 TO JUMP
      ASSIGN 901 TO IFMT
      WRITE (6,IFMT) 82
      G O T O J U M P
   83 DO 89 I = -1, 1
         IF (I*0.5) 86, 87, 88
   86    WRITE (6,900) 86
   87    WRITE (6,900) 87
   88    WRITE (6,900) 88
   89 CONTINUE
      DO 95 I = 1, 5
         IF (I .EQ. 1) THEN
            N = 10
         ELSE IF (I .LE. 3) THEN
            IF (I .EQ. 2) THEN
               N = 20
               GO TO 94
            END IF
            N = 30
         ELSE IF (I .EQ. 4) THEN
         ELSE
            N = 50
   94    END IF
         A(I) = N
   95 CONTINUE
      WRITE (6,900) A
      L = 1.EQ.1.AND..NOT.2..GT.3.E0
      M = L .NEQV. .TRUE. .OR. .FALSE. .EQV. .FALSE.
      IF (L) IF (N - 50) 96, 97, 96
   96 STOP 1
   97 WRITE (6,'(1X,4L2)') L, M, .NOT. L .OR. M, L .AND. .NOT. M
      WRITE (6,900) -2**2, 2**3**2, 7/2*2, -7/2, 2**(-1), (-1)**(-3),
     +   10 - 4 - 3, 100/10/5, MOD(-7,3), 0**3, 3**0
  900 FORMAT (1X,12I7)
  901 FORMAT (' ASSIGNED',I4)
      E N D
