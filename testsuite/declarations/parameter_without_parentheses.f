C     PARAMETER may lack parentheses, and a name may still begin so.
      PARAMETER N = 3, HALF = 1/2.
      DIMENSION A(N)
      PARAMETERS = MAX(1, 2)
      IF (SIZE(A) .NE. 3 .OR. HALF .NE. .5) STOP 1
      IF (PARAMETERS .NE. 2) STOP 2
      PRINT '(A)', 'ok'
      END
