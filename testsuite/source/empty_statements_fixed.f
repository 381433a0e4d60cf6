C     Semicolons may have nothing between them, also around a continuation.
      INTEGER I;;
     &;;I = 1;
     &
     &;IF (I .NE. 1) STOP 1
      PRINT '(A)', 'ok';
      END;
