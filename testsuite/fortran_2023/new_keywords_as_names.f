C     The keywords of Fortran 2023 are still names, or the start of one.
      MODULE SIMPLE
      TYPE OFFICE
        INTEGER RANK
      END TYPE
      END MODULE
      USE SIMPLE
      TYPE(OFFICE) ROOM
      INTEGER TYPEOF(2), CLASSOF, SIMPLER
      ROOM%RANK = 1
      TYPEOF(1) = 2
      CLASSOF = 3
      SIMPLER = 4
      IF (ROOM%RANK + TYPEOF(1) + CLASSOF + SIMPLER .NE. 10) STOP 1
      PRINT '(A)', 'ok'
      END
