! A file with an extension in upper case is preprocessed, and `//` is not taken for a comment.
! options: -DSIZE=4
#include "fixtures/macros.h"
program preprocessed
  implicit none
  integer :: linux = 1
#if SIZE > 3
  if (TWICE(SIZE + linux) /= 10) stop 1
#else
  stop 2
#endif
  print '(a)', 'o' // 'k'
end program
