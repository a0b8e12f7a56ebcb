          CTEXT  COMSLFD - File statuses, for SETFS and GETFNT.

 ADFS     EQU    0B          Auto drop
 CBFS     EQU    3B          Checkpoint, written at BOI
 CKFS     EQU    4B          Checkpoint, written at EOI
 NDFS     EQU    7B          No auto drop

          ENDX
