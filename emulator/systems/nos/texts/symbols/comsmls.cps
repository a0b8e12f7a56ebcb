          CTEXT  COMSMLS - Access levels and categories.

 LVL0     EQU    0
 LVL1     EQU    1
 LVL2     EQU    2
 LVL3     EQU    3
 LVL4     EQU    4
 LVL5     EQU    5
 LVL6     EQU    6
 LVL7     EQU    7

 CAT00    EQU    0D
 CAT01    EQU    1D
 CAT02    EQU    2D
 CAT03    EQU    3D
 CAT04    EQU    4D
 CAT05    EQU    5D
 CAT06    EQU    6D
 CAT07    EQU    7D
 CAT08    EQU    8D
 CAT09    EQU    9D
 CAT10    EQU    10D
 CAT11    EQU    11D
 CAT12    EQU    12D
 CAT13    EQU    13D
 CAT14    EQU    14D
 CAT15    EQU    15D
 CAT16    EQU    16D
 CAT17    EQU    17D
 CAT18    EQU    18D
 CAT19    EQU    19D
 CAT20    EQU    20D
 CAT21    EQU    21D
 CAT22    EQU    22D
 CAT23    EQU    23D
 CAT24    EQU    24D
 CAT25    EQU    25D
 CAT26    EQU    26D
 CAT27    EQU    27D
 CAT28    EQU    28D
 CAT29    EQU    29D
 CAT30    EQU    30D
 CAT31    EQU    31D

          ENDX
