      PROGRAM PROCS
C     Arguments, ENTRY, statement functions, and procedures as arguments.
      IMPLICIT DOUBLE PRECISION (D), COMPLEX (Z), LOGICAL (L)
      CHARACTER*5 TWICE, PAD*8, CH*3, FIRST*2, WORD*6
      INTEGER M(2,3,2), TOTAL
      EXTERNAL CUBE, SHOW
      INTRINSIC SQRT, IABS, DSIN, CABS, MOD, LEN, ATAN2, NINT
      SAVE
      AREA(R) = 3*R*R
      ISUM(I,J) = I + J + K
      NEST(I) = ISUM(ISUM(I,1),I)*2
      LPOS(X) = X .GT. 0
      FIRST(CH) = CH
      IHALF(X) = X/2
      NONE() = 42
      DATA M /1,2,3,4,5,6,7,8,9,10,11,12/
      K = 100
      I = 7
      WRITE (6,900) INT(AREA(2.0)), ISUM(1,2), NEST(5), I, IHALF(7.9),
     +   NONE(), ISUM(1,1) - ISUM(2,2)
      WRITE (6,'(1X,2L2,1X,A)') LPOS(1.0), LPOS(-1.0), FIRST('XYZ')
      WRITE (6,900) TOTAL(M,2,6), TOTAL(M(1,2,1),2,2)
      WRITE (6,'(1X,L1)') LOWER(M,-1,3)
      DO 10 I = 0, 3
         CALL PICK(I, *11, J, *12)
         WRITE (6,900) 0, J
         GO TO 10
   11    WRITE (6,900) 11, J
         GO TO 10
   12    WRITE (6,900) 12, J
   10 CONTINUE
      CALL RESET(5)
      CALL BUMP
      CALL BUMP()
      CALL FETCH(J, I)
      WRITE (6,900) I, J, IDOUBL(4), INT(TRIPLE(1.5)*10), KOUNT(),
     +   KOUNT() * 0
      WRITE (6,901) APPLY(CUBE,2.0), APPLY(SQRT,16.0), RELAY(CUBE),
     +   DAPPLY(DSIN,0.5D0)
      CALL OTHERS(IABS, CABS, MOD, LEN, ATAN2, NINT)
      CALL RUN(SHOW)
      WORD = 'AB'
      WRITE (6,'(1X,5A)') TWICE('AB'), '|', PAD('XYZ'), '|',
     +   TWICE(WORD(2:2)//'C')//PAD('Q')
      I = 1
      CALL CHANGE((I))
      CALL CHANGE(I + 0)
      J = I
      CALL CHANGE(I)
      WRITE (6,900) J, I
      WRITE (6,901) ZSQ((1.0,2.0))
  900 FORMAT (1X,10I6)
  901 FORMAT (1X,6F10.5)
      END
      INTEGER FUNCTION TOTAL(A, M, N)
      INTEGER A(M,N)
      TOTAL = 0
      DO 10 J = 1, N
      DO 10 I = 1, M
   10 TOTAL = TOTAL + A(I,J)*J
      END
      FUNCTION LOWER(IA, I1, I2)
      LOGICAL LOWER
      DIMENSION IA(I1:I2, 0:*)
      LOWER = IA(I1,1) .EQ. 6 .AND. IA(0,0) .EQ. 2
      END
      SUBROUTINE PICK(N, *, K, *)
      K = N*N
      RETURN N
      END
      SUBROUTINE RESET(N)
      SAVE KEPT
      KEPT = N
      ENTRY BUMP
      KEPT = KEPT + 1
      RETURN
      ENTRY FETCH(M, N)
      N = KEPT
      M = -KEPT
      END
      FUNCTION IDOUBL(N)
      IDOUBL = 2*N
      RETURN
      ENTRY TRIPLE(X)
      TRIPLE = 3*X
      END
      FUNCTION KOUNT()
      DATA N /10/
      KOUNT = N + 1
      END
      FUNCTION CUBE(X)
      CUBE = X**3
      END
      FUNCTION APPLY(F, X)
      APPLY = F(X) + 0.5
      END
      FUNCTION RELAY(G)
      EXTERNAL G
      RELAY = APPLY(G, 3.0)
      END
      DOUBLE PRECISION FUNCTION DAPPLY(F, X)
      DOUBLE PRECISION F, X
      DAPPLY = F(X)
      END
      SUBROUTINE OTHERS(IF1, F2, IF3, IF4, F5, IF6)
      WRITE (6,'(1X,I3,F6.2,I3,F8.4,I3)') IF1(-3), F2((3.0,4.0)),
     +   IF3(17,5), F5(1.0,-1.0), IF6(2.6)
      END
      SUBROUTINE RUN(S)
      CALL S('HELLO', 3)
      END
      SUBROUTINE SHOW(T, N)
      CHARACTER*(*) T
      WRITE (6,'(1X,A,2I3)') T(2:N), LEN(T), N
      END
      CHARACTER*5 FUNCTION TWICE(T)
      CHARACTER T*(*)
      TWICE = T//T
      END
      CHARACTER*(*) FUNCTION PAD(T)
      CHARACTER*(*) T
      PAD = T
      PAD(LEN(PAD):) = '.'
      END
      SUBROUTINE CHANGE(N)
      N = 99
      END
      COMPLEX FUNCTION ZSQ(Z)
      COMPLEX Z
      ZSQ = Z*Z
      END
