          CTEXT  PPCOM - Symbols that the system shares with programs.

*         File types.

 INFT     EQU    0B          Input
 ROFT     EQU    1B          Rollout
 PRQT     EQU    2B          Print queue
 PHQT     EQU    3B          Punch queue
 TEFT     EQU    4B          Timed or event rollout
 QFFT     EQU    5B          Queued
 LIFT     EQU    10B         Library
 PTFT     EQU    11B         Primary
 PMFT     EQU    12B         Direct access permanent
 FAFT     EQU    13B         Fast attach
 SYFT     EQU    14B         System
 LOFT     EQU    15B         Local

*         Job origins.

 SYOT     EQU    0B          System
 BCOT     EQU    1B          Batch
 EIOT     EQU    2B          Remote batch
 IAOT     EQU    3B          Interactive

*         Error flags.

 ARET     EQU    3B          Arithmetic error
 ITET     EQU    4B          Illegal instruction
 PSET     EQU    5B          Program stop
 PPET     EQU    6B          A system function refused a request
 CPET     EQU    7B          The program aborted
 PCET     EQU    10B         Unknown request
 MLET     EQU    11B         Message limit
 TLET     EQU    12B         Time limit
 FLET     EQU    13B         File limit
 TKET     EQU    14B         Track limit
 SRET     EQU    15B         SRU limit
 ODET     EQU    20B         Operator drop
 RRET     EQU    23B         Operator rerun
 OKET     EQU    24B         Operator kill
 SYET     EQU    30B         System abort

          ENDX
