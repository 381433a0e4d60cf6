! DATA subscripts use constants and implied-do variables; a repeat may be a named constant.
! std: f2018
program p
  implicit none
  integer, parameter :: n = 3, none = 0
  integer :: i, j, a(6), tri(3, 3)
  data (a(2 * i - 1), i = 1, n) / n*7 /
  data a(n - 1), a(n + 1:2 * n:2) / none*5, 1, 2*n /
  data ((tri(i, j), i = 1, j), j = 1, n) / 1, 2, 3, 4, 5, 6 /
  if (any(a /= (/ 7, 1, 7, 3, 7, 3 /))) stop 1
  if (tri(2, 2) /= 3 .or. tri(1, 3) /= 4 .or. tri(3, 3) /= 6) stop 2
  print '(a)', 'ok'
end program
