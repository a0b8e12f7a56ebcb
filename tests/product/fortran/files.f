      PROGRAM FILES
C     Sequential and direct files, INQUIRE, and list-directed input.
      CHARACTER*12 ACC, SEQ, DIR, FRM, FMTD, UNF, BLK, NAME, S(3)*9
      LOGICAL EX, OP, NMD, L(2)
      DOUBLE PRECISION D
      COMPLEX Z(2)
      DIMENSION K(8), X(3)
      OPEN (10, FILE='SEQ', STATUS='NEW', BLANK='ZERO')
      DO 10 I = 1, 5
   10 WRITE (10,'(I2,A)') I, ' .'
      BACKSPACE 10
      BACKSPACE (UNIT=10)
      READ (10,'(I3)') J
      WRITE (10,'(I2)') 9
      END FILE 10
      REWIND 10
      N = 0
   11 READ (10,'(I2)',END=12) I
      N = N*10 + I
      GO TO 11
   12 BACKSPACE 10
      BACKSPACE 10
      READ (10,'(I2)') I
      WRITE (6,900) J, N, I
      INQUIRE (10, EXIST=EX, OPENED=OP, NUMBER=N, NAMED=NMD, NAME=NAME,
     +   ACCESS=ACC, SEQUENTIAL=SEQ, FORM=FRM, FORMATTED=FMTD,
     +   BLANK=BLK, IOSTAT=I)
      WRITE (6,901) EX, OP, NMD, N, NAME, ACC, SEQ, FRM, FMTD, BLK
      CLOSE (10)
      INQUIRE (FILE='SEQ', EXIST=EX, OPENED=OP)
      OPEN (11, FILE='SEQ', STATUS='NEW', IOSTAT=I)
      OPEN (11, FILE='NONE', STATUS='OLD', ERR=13)
      STOP 2
   13 OPEN (11, FILE='SEQ', STATUS='OLD')
      REWIND 11
      READ (11,'(/I2)') J
      CLOSE (11, STATUS='DELETE')
      INQUIRE (FILE='SEQ', EXIST=NMD)
      WRITE (6,901) EX, OP, NMD, J*MIN(I,1)

      OPEN (12, STATUS='SCRATCH', FORM='UNFORMATTED')
      WRITE (12) 3, (I*1.5, I = 1, 3), 'TEXT', .TRUE., 1.0D0/3
      WRITE (12)
      WRITE (12) (1.0,2.0), 77
      REWIND 12
      READ (12) N, (X(I), I = 1, N), NAME(1:4), EX, D
      READ (12)
      READ (12) Z(1)
      BACKSPACE 12
      READ (12,IOSTAT=J) Z(2), N, I
      WRITE (6,'(1X,3F5.1,A,L2,F18.15,2F4.1,L2)') X, NAME(1:4), EX, D,
     +   Z(1), J .GT. 0

      OPEN (13, FILE='DIR', ACCESS='DIRECT', RECL=16)
      DO 20 I = 5, 1, -1
   20 WRITE (13,REC=I) I, I*I
      WRITE (13,REC=2) -2
      READ (13,REC=4) I, J
      INQUIRE (FILE='DIR', RECL=N, NEXTREC=M, ACCESS=ACC, DIRECT=DIR,
     +   FORM=FRM, UNFORMATTED=UNF)
      READ (13,REC=2) K(1)
      WRITE (13,REC=1,IOSTAT=K(2)) 1, 2, 3
      WRITE (6,900) I, J, N, M, K(1), MIN(K(2),1)
      WRITE (6,'(1X,4A)') ACC, DIR, FRM, UNF
      CLOSE (13, STATUS='DELETE')
      OPEN (14, FILE='DIRF', ACCESS='DIRECT', RECL=6, FORM='FORMATTED')
      WRITE (14,'(2I3)',REC=2) 1, 2, 3, 4, 5
      READ (14,'(3X,I3/I3,A)',REC=3) I, J, NAME(1:3)
      INQUIRE (14, NEXTREC=M)
      WRITE (6,'(1X,3I3,A,A)') I, J, M, NAME(1:3), '|'
      CLOSE (14, STATUS='DELETE')

      OPEN (15, STATUS='SCRATCH')
      WRITE (15,'(A)') ' 1, 2 ,,4 2*5', '', ' 1* , 8 9', ',2*,7/ 5',
     +   '1 2.5E1 -3.D-1 (1, 2) (3.5', ',4) T .FALSE.',
     +   '''IT''''S'' 2*''A,B', ' /C''', '3*1.5'
      REWIND 15
      DO 30 I = 1, 8
   30 K(I) = -I
      READ (15,*) K
      WRITE (6,900) K
      READ (15,*) K
      WRITE (6,900) K
      READ (15,*) X(1), X(2), D, Z, L
      WRITE (6,'(1X,7F6.1,2L2)') X(1), X(2), D, Z, L
      READ (15,*) S
      WRITE (6,'(1X,3(A,''|''))') S
      READ (15,*,IOSTAT=I) X, Y
      WRITE (6,'(1X,3F4.1,L2)') X, I .LT. 0
      REWIND 15
      WRITE (15,*) 12, -1.25E-9, 1.0D0/3, (1.5,-2.0), .TRUE.
      REWIND 15
      READ (15,*) I, Y, D, Z(1), EX
      WRITE (6,'(1X,I3,E12.4,F17.14,2F5.1,L2)') I, Y, D, Z(1), EX
  900 FORMAT (1X,8I7)
  901 FORMAT (1X,3L2,I3,1X,6A)
      END
