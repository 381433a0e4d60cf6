C     A conditional needs no blanks, and its colon makes no range.
      I = 2
      IF ((I .GT. 1 ? .FALSE. : .TRUE.)) STOP 1
      IF ((I.EQ.1?1.E0:I.EQ.2?
     &  20.:3.) .NE. 20.) STOP 2
      N = 0
      DO 10 J = (I>1?1:2), (I>1?3:4)
        N = N + J
   10 CONTINUE
      IF (N .NE. 6) STOP 3
      PRINT '(A)', 'ok'
      END
