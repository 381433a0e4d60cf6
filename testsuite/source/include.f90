! An included file may include another, which is found beside it.
program includes
  implicit none
  INCLUDE "fixtures/outer.inc" ! a comment may follow
  integer :: include
  include = outer*inner
  if (include /= 6) stop 1
  print '(a)', 'ok'
end program
