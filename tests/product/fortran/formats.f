      PROGRAM FORMTS
C     Formatted output and input, with every edit descriptor.
      DOUBLE PRECISION D
      COMPLEX Z
      LOGICAL L(3)
      CHARACTER LINE*40, LINES(3)*12, FMT*30, PIECES(3)*4, S*5, T*2
      DIMENSION V(9), K(6)
      DATA V /0.04, 0.1234, 1.0, 9.9996, 123.456, 999.96, 12345.6,
     +   -1.0E-20, 3.0E100/
      DATA PIECES /'(1X,', '2I3', ')'/
      WRITE (6,'(1X,I3,I3.3,I4.2,I2,I3.0,A,I1)') 5, 5, -5, 123, 0, '|',
     +   -1
      WRITE (6,'(1X,SP,I3,F6.2,E11.3,SS,I3,SP,I3,S,I3)') 1, 2., 3., 4,
     +   0, 6
      WRITE (6,'(1X,F5.2,F4.2,F3.2,F4.2,F3.2,F5.0,F4.1,F8.3)') .26,
     +   .26, .26, -.26, -.26, 12.6, 99.96, 0.
      WRITE (6,'(1X,F25.1)') 2.0**70
      DO 10 I = 1, 9
         WRITE (6,11) V(I), V(I), V(I), V(I), V(I), V(I)
   10 WRITE (6,12) V(I), V(I), V(I), V(I)
   11 FORMAT (1X,E11.4,D12.4,E12.3E3,1PE12.4,-1PE12.4,3P,E12.4)
   12 FORMAT (1X,G11.4,'|',1PG11.3,'|',0PG12.4E3,'|',E9.4)
      WRITE (6,'(1X,2PF8.2,-2PF8.4,0PF8.2,E10.3)') 1.234, 1.234, 1.234,
     +   0.
      WRITE (6,13) 'ABCDE', 'ABCDE', 'ABCDE', .TRUE., .FALSE.
   13 FORMAT (1X,A,A3,A7,L1,L4,5H(A'B),'IT''S',2X)
      WRITE (6,14) 1, 2, 3
   14 FORMAT (T10,I2,T4,I2,TR8,'R',TL4,I1,TL99,' S')
      WRITE (6,15) (I, I = 1, 9)
   15 FORMAT (' HEAD',I2/(1X,I2,2(' :',I2)),' END')
      WRITE (6,16) 1, 2
      WRITE (6,16)
   16 FORMAT (1X,'A',3(I2,:,','),'Z')
      WRITE (6,17) 1
   17 FORMAT (//1X,I1,2(/' X'),/)
      WRITE (6,'()')
      WRITE (6,18) ((I*10 + J, J = 1, I), -I, I = 1, 3), (I, I = 1, 0)
   18 F O R M A T (1 X, 1 0 I 4)
      WRITE (6,PIECES) 7, 8
      FMT = '(1X,2F6.2) AND THE REST'
      WRITE (6,FMT) (1.5,-2.5)
      WRITE (6,'(1X,'//PIECES(2)//')') 9
      LINE = ' 1 2 -3  +4    1 '
      READ (LINE,'(I4,I3,I4,I3,I3,I5)') K
      WRITE (6,'(1X,6I6)') K
      READ (LINE,'(BZ,I4,I3,BN,I4,T1,I2,TR3,I2,TL6,BZ,I2)') K
      WRITE (6,'(1X,6I6)') K
      LINE = '12345 1.5 15E1 15-1 2.5D+1  -.5     1.E2'
      READ (LINE,'(F5.2,F4.3,E5.1,E5.0,D7.1,G5.1,F4.1,F5.1)')
     +   (V(I), I = 1, 4), D, (V(I), I = 5, 7)
      WRITE (6,'(1X,8F9.3)') (V(I), I = 1, 7), D
      READ (LINE,'(2PF5.2,F4.3,E5.1,-1PF3.0)') Z, V(1), V(2)
      WRITE (6,'(1X,4F10.4)') Z, V(1), V(2)
      LINE = ' .TRUE. FAT  tABCDEFGH'
      READ (LINE,'(L7,L4,L3,A3,A5)') L, S, T
      WRITE (6,'(1X,3L2,4A)') L, '|', S, '|', T
      LINES(3) = 'UNTOUCHED'
      WRITE (LINES,'(2I3)') 1, 2, 3
      WRITE (6,'(1X,3(A,''|''))') LINES
      READ (LINES,'(3X,I3/I3)') I, J
      WRITE (LINES(2)(5:8),'(I4)') I*100 + J
      WRITE (6,'(1X,A)') LINES(2)
      READ (LINES(3),'(I3)',IOSTAT=I) J
      READ (LINES(1),*,IOSTAT=N) J, J, J
      WRITE (6,'(1X,2L2)') I .GT. 0, N .LT. 0
      END
