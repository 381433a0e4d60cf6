! A constructor lists array values in element order and gives rank one; loop controls may be variables.
! std: f2018
program p
  implicit none
  integer :: i, n, m(2, 2)
  m(1, :) = (/ 1, 2 /)
  m(2, :) = (/ 3, 4 /)
  n = 3
  i = 42
  if (any((/ 0, m, (/ (/ 5 /), 6 /) /) /= (/ 0, 1, 3, 2, 4, 5, 6 /))) stop 1
  if (any((/ (i, -i, i = n, 1, -2) /) /= (/ 3, -3, 1, -1 /))) stop 2
  if (size((/ (i, i = n, 1) /)) /= 0) stop 3
  if (i /= 42) stop 4
  print '(a)', 'ok'
end program
