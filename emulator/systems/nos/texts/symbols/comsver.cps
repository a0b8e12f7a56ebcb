          CTEXT  COMSVER - The version of the system.

 NOSVER   MICRO  1,,*NOS 2 GLASSHOUSE.*

          ENDX
