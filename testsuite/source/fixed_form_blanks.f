! In fixed form blanks mean nothing, so only the whole statement tells what it is.
      PRO GRAM BLANKS
      IMPLICITDOUBLEPRECISION(D),INTEGER(E)
      REAL*8D1
      REAL FUNCTIONS(2)
      CHARACTER*4HELLO
      IN TEGER TO TAL, TWICE
      DO 10 I = 1.5
      TOTAL = 0
      DO10E1=1,1 0
   10 T O T A L=TOTAL+E1
      IF (DO10I .NE. 1.5D0 .OR. TOTAL . NE . 5 5) STOP 1
      ASSIGN20TOK
      GOTOK
      STOP 2
  2 0 D1 = 1 . 5 D 0
      FUNCTIONS(1) = 2
      HELLO = 'A B'
      CHECK:IF(D1.LT.1)THEN
        STOP3
      ELSEIF(TWICE(2).EQ.4)THENCHECK
        IF(HELLO.EQ.'A B')CALLDONE
      ENDIFCHECK
      E N D
      RECURSIVEINTEGER*4FUNCTIONTWICE(N)RESULT(M)
      M=2*N
      END
      SUBROUTINEDONE
      PRINT30
   30 FORMAT('ok')
      ENDSUBROUTINEDONE
