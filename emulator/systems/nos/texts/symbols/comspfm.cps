          CTEXT  COMSPFM - Symbols of the permanent file manager.

*         The words of the FET.

 CFSN     EQU    5B          Access categories
 CFCN     EQU    6B          CATLIST continuation
 CFPN     EQU    10B         Permanent file name
 CFSR     EQU    10B         Special request
 CFCT     EQU    10B         Category
 CFMD     EQU    10B         Mode
 CFOU     EQU    11B         Alternate user
 CFPW     EQU    12B         Password and error address
 CFCW     EQU    13B         User control word
 CFPK     EQU    14B         Pack name
 CFNF     EQU    15B         New file name
 CFLM     EQU    20B         The length of a whole FET

*         Functions.

 CCSV     EQU    1B          SAVE
 CCGT     EQU    2B          GET
 CCPG     EQU    3B          PURGE
 CCCT     EQU    4B          CATLIST
 CCPM     EQU    5B          PERMIT
 CCRP     EQU    6B          REPLACE
 CCAP     EQU    7B          APPEND
 CCDF     EQU    10B         DEFINE
 CCAT     EQU    11B         ATTACH
 CCCG     EQU    12B         CHANGE
 CCOD     EQU    21B         OLD
 CCAC     EQU    22B         SETPFAC
 CCAL     EQU    23B         SETPFAL

*         Categories.

 FCPR     EQU    0B          Private
 FCSP     EQU    1B          Semiprivate
 FCPB     EQU    2B          Public

*         Modes.

 PTWR     EQU    0B          Write
 PTRD     EQU    1B          Read
 PTAP     EQU    2B          Append
 PTEX     EQU    3B          Execute
 PTNU     EQU    4B          None
 PTMD     EQU    5B          Modify
 PTRM     EQU    6B          Read, allowing modify
 PTRA     EQU    7B          Read, allowing append
 PTUP     EQU    10B         Update
 PTRU     EQU    11B         Read, allowing update

*         Error codes, which are written as /ERRMSG/FBS.

          QUAL   ERRMSG
 FBS      EQU    1B
 FNF      EQU    2B
 EFL      EQU    3B
 NMS      EQU    4B
 FAP      EQU    5B
 IFT      EQU    6B
 FNE      EQU    7B
 IUA      EQU    10B
 IDR      EQU    11B
 FTL      EQU    12B
 ILR      EQU    13B
 PFN      EQU    14B
 DAD      EQU    15B
 PFA      EQU    16B
 DTE      EQU    17B
 COF      EQU    20B
 COS      EQU    21B
 SPN      EQU    22B
 IOE      EQU    23B
 PRL      EQU    25B
 PLE      EQU    26B
 PAE      EQU    27B
 RSE      EQU    30B
 TKL      EQU    31B
 FLE      EQU    32B
 RIN      EQU    33B
 DAF      EQU    34B
 RPE      EQU    35B
 ABT      EQU    36B
 MSE      EQU    37B
 EDA      EQU    40B
 EPT      EQU    41B
 EDP      EQU    42B
 FLC      EQU    43B
 NEM      EQU    44B
 FSE      EQU    50B
          QUAL   *

          ENDX
