! * and / bind tighter than + and -, and each level groups from left to right.
! std: f2018
program p
  implicit none
  integer, parameter :: c(6) = (/ 20 - 5 - 3, 20 - 5 + 3, 100 / 10 / 5, 7 / 2 * 2, 2 * 7 / 4, -3 + 4 * 2 /)
  integer :: a = 20, b = 5, d = 3
  if (any(c /= (/ 12, 18, 2, 6, 3, 5 /))) stop 1
  if (a - b - d /= 12) stop 2
  if (a / d * b /= 30 .or. a * b / d /= 33) stop 3
  if (-a + b * d /= -5) stop 4
  print '(a)', 'ok'
end program
