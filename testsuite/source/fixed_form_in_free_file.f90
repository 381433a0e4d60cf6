! Fixed form in a .f90 file gets one error that says so.
      PROGRAM OLD
C     ADDS TWO NUMBERS ! error: E0107
      I = 1 +
     +    2
C     AND PRINTS THEM
      PRINT *, I
      END
