      PROGRAM STORE
C     COMMON, EQUIVALENCE, DATA and PARAMETER.
      PARAMETER (N = 3, M = N*2 - 1, PI = 3.14159, HALF = 1/2)
      CHARACTER*(*) TITLE
      CHARACTER*4 SHORT
      LOGICAL YES, FLAGS(3)
      COMPLEX Z, ZP, ZZ(2)
      DOUBLE PRECISION D, DD(2)
      PARAMETER (TITLE = 'AB'//'CDE', SHORT = TITLE, YES = N .LT. M)
      PARAMETER (ZP = (1.5,-2), K2 = 2**N**2, I3 = PI)
      INTEGER GRID(N,0:N), FLAT(12), TAIL(4), TRI(3,3)
      CHARACTER LONG*12, PARTS(3)*4, ONE(12), NAMES(2)*3, MID*2
      REAL PAIR(2)
      COMMON I1, I2 /B/ X(2), Y // J1(2)
      COMMON /C/ NAMES, /B/ W
      DIMENSION EXT(6)
      EQUIVALENCE (GRID, FLAT), (TAIL(2), GRID(1,3)), (Z, PAIR)
      EQUIVALENCE (LONG, PARTS), (ONE(5), PARTS(2)), (MID, LONG(4:))
      EQUIVALENCE (EXT(1), X(2))
      DATA FLAT /3*1, N*2, 3*-3, +4, 5, M/, LONG /'ONE TWO SIX'/
      DATA ((TRI(I,J), I = 1, J), J = 1, 3) /6*7/
     +     ((TRI(I,J), I = J + 1, 3), J = 1, 2) /1, 2, 3/
      DATA FLAGS /.TRUE., 2*.FALSE./, D, DD /1.25D0, 2*3/
      DATA ZZ /ZP, (0,1)/, R, IR /5, 6.9/
      WRITE (6,900) N, M, K2, I3, INT(HALF*10), LEN(TITLE), IR
      WRITE (6,'(1X,A,1X,A,4L2)') TITLE, SHORT, YES, FLAGS
      WRITE (6,900) GRID(2,1), GRID(3,3), TAIL
      WRITE (6,900) TRI
      Z = ZP*2
      PAIR(2) = PAIR(2) + 1
      WRITE (6,901) Z, ZZ, D, DD, R
      ONE(6) = '*'
      WRITE (6,'(1X,5(A,''|''))') PARTS, MID, LONG
      I1 = 1
      I2 = 2
      J1(1) = 3
      J1(2) = 4
      EXT(6) = 9.5
      CALL LOOK
      WRITE (6,901) X, Y, W, EXT(1), EXT(3)
      WRITE (6,'(1X,2A)') NAMES
  900 FORMAT (1X,12I5)
  901 FORMAT (1X,10F7.2)
      END
      SUBROUTINE LOOK
      COMMON K(4) /B/ V(7)
      WRITE (6,'(1X,4I3,7F5.1)') K, V
      END
      BLOCK DATA FIRST
      CHARACTER*6 BOTH
      COMMON /B/ V(7) /C/ BOTH
      DATA V /1., 2., 3., 4., 3*0./
      DATA BOTH(1:2), BOTH(3:) /'AB', 'CDEFGH'/
      END
