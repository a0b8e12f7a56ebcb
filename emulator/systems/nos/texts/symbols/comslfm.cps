          CTEXT  COMSLFM - Symbols of the local file manager.

*         The keys of FILINFO.

 FMTK     EQU    1B          Tape format
 LTYK     EQU    2B          Label type, density and conversion
 VSNK     EQU    4B          VSN and reel number
 BLKK     EQU    14B         Block size, options and noise size
 LIMK     EQU    15B         Size limit and access level

*         Error codes, which are written as /LFM/FNF.

          QUAL   LFM
 FNF      EQU    1B          File not found
 FNE      EQU    2B          File name error
 IFT      EQU    3B          Incorrect file type
 EFL      EQU    4B          File empty
 MNA      EQU    5B          Magnetic tape subsystem not active
 IEQ      EQU    7B          Incorrect equipment
 ENA      EQU    10B         Equipment not available
 DFN      EQU    11B         Duplicate file name
 IUA      EQU    12B         Incorrect user access
 LNV      EQU    13B         Access level not valid for the file
 RDE      EQU    15B         The resource executive found an error
 IOS      EQU    16B         Input/output sequence error
 NMA      EQU    21B         No mass storage available
 IFM      EQU    22B         Incorrect file mode
 FTS      EQU    23B         FET too short
 GTL      EQU    24B         GETFNT table too large
 PBB      EQU    26B         Parameter block busy
 AOR      EQU    27B         Address out of range
 SYS      EQU    30B         System error
 IRA      EQU    31B         Incorrect random address
 IFS      EQU    33B         Incorrect file status
          QUAL   *

          ENDX
