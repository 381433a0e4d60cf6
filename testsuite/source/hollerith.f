! Within a Hollerith constant, blanks count, and quotes, brackets, ! and ; are only characters.
      PROGRAM HOLLER
      INTEGER WORDS(3)
      CHARACTER*12 TEXT
      DATA WORDS /4HA'!;, 2*4H) =,/
      WRITE (TEXT, 10) WORDS
   10 FORMAT (3A4)
      IF (TEXT .NE. 'A''!;) =,) =,') STOP 1
      WRITE (TEXT, 20)
   20 FORMAT (3H'( ,1X2HA12H!;)
      IF (TEXT .NE. '''(  A1!;') STOP 2
      PRINT '(A)', 'ok'
      END
