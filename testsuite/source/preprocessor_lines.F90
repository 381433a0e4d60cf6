! Errors in a preprocessed file are on their true lines.
#include "fixtures/macros.h"
program lines
#if 0
  dropped line 1
  dropped line 2
  dropped line 3
  dropped line 4
  dropped line 5
  dropped line 6
  dropped line 7
  dropped line 8
  dropped line 9
  dropped line 10
  dropped line 11
  dropped line 12
#endif
  i = TWICE(1) + ! error: E0112
end program
