      PROGRAM INTRIN
C     Every intrinsic function of the standard, and mixed arithmetic.
      DOUBLE PRECISION D, E
      COMPLEX Z, W
      CHARACTER*8 S, T*3
      DATA X, Y, D, E /2.5, -0.75, 3.5D0, -0.3D0/, I, J /7, -3/
      DATA Z, W /(3.0,-4.0), (-1.0,0.5)/
      WRITE (6,1) INT(X), INT(Y), INT(D), INT(Z), IFIX(-X), IDINT(D),
     +   NINT(X), NINT(-X), IDNINT(E), NINT(Y)
      WRITE (6,1) IABS(J), ABS(J), MOD(I,J), MOD(J,I), ISIGN(I,J),
     +   SIGN(J,0), IDIM(I,J), DIM(J,I), MAX0(I,J,9), MIN0(I,J),
     +   MAX1(X,Y), MIN1(X,-X), MAX(1,2,3,4,5), MIN(I,2)
      WRITE (6,2) REAL(I), FLOAT(J), SNGL(D), REAL(Z), AIMAG(Z), DBLE(X)
      WRITE (6,2) AINT(X), AINT(-X), ANINT(X), ANINT(Y), DINT(D),
     +   DNINT(D)
      WRITE (6,2) ABS(Y), DABS(E), CABS(Z), ABS(W), AMOD(X,Y), DMOD(D,E)
      WRITE (6,2) SIGN(X,Y), DSIGN(E,D), DIM(X,Y), DDIM(E,D), DPROD(X,Y)
      WRITE (6,2) AMAX1(X,Y), AMIN1(X,Y), DMAX1(D,E), DMIN1(D,E),
     +   AMAX0(I,J), AMIN0(I,J)
      WRITE (6,2) SQRT(X), DSQRT(D), EXP(Y), DEXP(E), ALOG(X), DLOG(D)
      WRITE (6,2) LOG(X), ALOG10(X), DLOG10(D), LOG10(1000.0), SIN(X),
     +   DSIN(D)
      WRITE (6,2) COS(X), DCOS(D), TAN(X), DTAN(D), ASIN(Y), DASIN(E)
      WRITE (6,2) ACOS(Y), DACOS(E), ATAN(X), DATAN(D), ATAN2(Y,-X),
     +   DATAN2(D,E)
      WRITE (6,2) SINH(X), DSINH(E), COSH(Y), DCOSH(D), TANH(X),
     +   DTANH(E)
      WRITE (6,2) CMPLX(I), CMPLX(X,Y), CONJG(Z)
      WRITE (6,2) CSQRT(Z), SQRT(W), SQRT((-4.0,0.0))
      WRITE (6,2) CEXP(W), CLOG(Z), CSIN(W)
      WRITE (6,2) CCOS(W), Z*W, Z/W
      WRITE (6,2) Z**2, W**(-3), W**Z
      WRITE (6,2) Z + 1, X - W, 2/Z
      WRITE (6,2) X**I, X**J, X**Y, I**X, D**2, E**3
      WRITE (6,2) I/2*X, X*I/2, I/J + D, -X**2, 1.E1/4, .5D+1
      WRITE (6,'(1X,3L2)') Z .EQ. (3,-4), Z .NE. W, D .GT. X
      S = 'ABCABC'
      T = S(2:)
      WRITE (6,1) LEN(S), LEN(S(2:I)//T), INDEX(S,'CA'), INDEX(S,T),
     +   INDEX(T,S), INDEX(S,' '), ICHAR('A'), ICHAR(T(2:2))
      WRITE (6,'(1X,8L2)') LGE(S,T), LGT(T,S), LLE(T,'BCA  '),
     +   LLT('A','AB'), S .EQ. 'ABCABC', S .LT. T, 'A ' .NE. 'A',
     +   T//'X' .GE. T
      S(I:) = CHAR(I + 65)//'''Z'
      S(:2) = T(3:3)
      WRITE (6,'(1X,3A)') S, '|', 'DON''T'
      K = 8388607
      WRITE (6,'(1X,3I17)') K*K*2, K*K/1000, MOD(K*K,1000003)
    1 FORMAT (1X,15I5)
    2 FORMAT (1X,6F13.7)
      END
