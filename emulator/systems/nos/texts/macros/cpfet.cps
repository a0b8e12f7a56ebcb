          CTEXT  CPFET - FET creation.

*         %FET keeps each option as text, so that it may use symbols that are defined later.

 %FET     MACRO  LFN,STATUS,RANDOM,FWA,SIZE,OPTIONS
          NOREF  %LENGTH
 %LENGTH  SET    5+2*RANDOM
          ECHO   1,%N=(%DTY,%EPR,%UPR,%XL,%IND,%IND2,%WSA,%WSA2)
 %N       MICRO
          ECHO   1,%N=(%PFN,%USN,%PWD,%UCW,%PKN,%OWED)
 %N       MICRO
          IRP    OPTIONS
          IFC    NE,;_OPTIONS_;;,1
          %OPTION (OPTIONS)
          IRP
          IFC    EQ,;_SIZE_;;,1
          ERR    A FET NEEDS THE ADDRESS AND LENGTH OF ITS BUFFER
 LFN      BSS    0
          VFD    42D/0L_LFN,18D/STATUS
          VFD    12D/"%DTY",1/RANDOM,1/0,1/"%UPR",1/"%EPR",2/0,1/"%XL"
          VFD    17D/0,6/%LENGTH-5,18D/FWA
          CON    FWA,FWA,FWA+SIZE
          IFGT   %LENGTH,5,1
          VFD    12D/0,18D/"%WSA",12D/0,18D/"%WSA"+"%WSA2"
          IFGT   %LENGTH,6,1
          CON    0
          IFGT   %LENGTH,7,1
          VFD    24D/0,18D/"%IND2",18D/"%IND"
          IFGT   %LENGTH,10B,1
          VFD    42D/0L"%PFN",18D/0
          IFGT   %LENGTH,11B,1
          VFD    42D/0L"%USN",18D/0
          IFGT   %LENGTH,12B,1
          VFD    42D/0L"%PWD",18D/0
          IFGT   %LENGTH,13B,1
          VFD    60D/"%UCW"
          IFGT   %LENGTH,14B,1
          VFD    42D/0L"%PKN",18D/0
          IFGT   %LENGTH,15B,1
          BSSZ   %LENGTH-15B
          ENDM

*         %OPTION takes one option. The length of IND or WSA arrives as the next one,
*         and %OWED says whose it is.

 %OPTION  MACRO  TEXT
          IFC    NE,;"%OWED";;,3
 "%OWED"  MICRO  1,,;_TEXT_;
 %OWED    MICRO
 %OPTION  SKIP
 %KEY     MICRO  1,4,;_TEXT_;
 %REST    MICRO  5,,;_TEXT_;
 %NAMES   MICRO  1,,$EPR,UPR,LBL,XL,DTY=,FET=,WSA=,IND=$
 %NAMES   MICRO  1,,$"%NAMES",PFN=,USN=,PWD=,UCW=,PKN=$
 %CODES   MICRO  1,,$5,5,15B,15B,5,5,6,10B,11B,12B,13B,14B,15B$
          %CHOOSE (A FET OPTION),"%KEY",("%NAMES"),("%CODES")
 %LENGTH  MAX    %LENGTH,%CODE
 %KEY     MICRO  1,3,;_TEXT_;
          IFC    EQ,;"%REST";;,2
 %"%KEY"  MICRO  1,,$1$
          SKIP   1
 %"%KEY"  MICRO  1,,;"%REST";
          IFC    EQ,$"%KEY"$FET$,1
 %LENGTH  MAX    %LENGTH,"%REST"
          ECHO   2,%N=(IND,WSA)
          IFC    EQ,$"%KEY"$%N$,1
 %OWED    MICRO  1,,$%_%N_2$
 %OPTION  ENDIF
          ENDM

**        lfn FILEB fwa,length,option,... - Make the FET of a binary sequential file
*         The options are DTY=type, EPR, FET=length, IND=address,length, LBL, UPR,
*         WSA=address,length, XL, PFN=name, USN=user, PWD=word, UCW=value and PKN=pack.

          MACRO  FILEB,LFN,FWA,SIZE,A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P
          %FET   LFN,3,0,FWA,SIZE,(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P)
          ENDM

**        lfn FILEC fwa,length,option,... - Make the FET of a coded sequential file
*         The options are DTY=type, EPR, FET=length, IND=address,length, LBL, UPR,
*         WSA=address,length, XL, PFN=name, USN=user, PWD=word, UCW=value and PKN=pack.

          MACRO  FILEC,LFN,FWA,SIZE,A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P
          %FET   LFN,1,0,FWA,SIZE,(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P)
          ENDM

**        lfn RFILEB fwa,length,option,... - Make the FET of a binary random file
*         The options are DTY=type, EPR, FET=length, IND=address,length, LBL, UPR,
*         WSA=address,length, XL, PFN=name, USN=user, PWD=word, UCW=value and PKN=pack.

          MACRO  RFILEB,LFN,FWA,SIZE,A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P
          %FET   LFN,3,1,FWA,SIZE,(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P)
          ENDM

**        lfn RFILEC fwa,length,option,... - Make the FET of a coded random file
*         The options are DTY=type, EPR, FET=length, IND=address,length, LBL, UPR,
*         WSA=address,length, XL, PFN=name, USN=user, PWD=word, UCW=value and PKN=pack.

          MACRO  RFILEC,LFN,FWA,SIZE,A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P
          %FET   LFN,1,1,FWA,SIZE,(A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P)
          ENDM

          ENDX
