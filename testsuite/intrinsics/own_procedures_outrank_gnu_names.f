C     A procedure of the program is called in place of a GNU intrinsic
C     of its name, though nothing declares it EXTERNAL.
! separately: no, since only a procedure among the sources outranks an intrinsic
      IF (RAND(0) .NE. 7 .OR. SIND(2.0) .NE. 4) STOP 1
      CALL SECOND(T)
      IF (T .NE. -1) STOP 2
      CALL LINK(N)
      IF (N .NE. 3) STOP 3
      PRINT '(A)', 'ok'
      END
      FUNCTION RAND(I)
      RAND = I + 7
      END
      FUNCTION SIND(X)
      SIND = 2*X
      END
      SUBROUTINE SECOND(T)
      T = -1
      END
      SUBROUTINE LINK(N)
      N = 3
      END
