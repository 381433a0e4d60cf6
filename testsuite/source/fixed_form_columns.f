! Columns in fixed form: comments, continuation marks, sequence numbers, tabs, and padded literals.
C     A comment, with an open quote '
* another
      PROGRAM COLUMN                                                    COL00010
      CHARACTER*80 TEXT
      N = 1                                                             COL00020
c     between the lines of a statement
     !  2 ! the mark may be any character
     $  + 3
     0M = 4; K = 5
	M = M +
	1 K
10	IF (N .NE. 15 .OR. M .NE. 9) STOP 1
      TEXT = 'A
     +B'
      IF (INDEX(TEXT, 'B') .NE. 59) STOP 2
      PRINT '(A)', 'ok'
      END
