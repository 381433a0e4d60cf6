! An array constructor whose elements and loop controls are constant is constant.
! std: f2018
program p
  implicit none
  integer :: i
  integer, parameter :: n = 3, seed(2) = (/ 8, 9 /)
  integer, parameter :: a(7) = (/ n, seed, -seed, (0, i = n, 2 * n, n) /)
  real :: r(2) = (/ 0.5, 1.5 /) * 2
  if (any(a /= (/ 3, 8, 9, -8, -9, 0, 0 /))) stop 1
  if (any(r /= (/ 1.0, 3.0 /))) stop 2
  print '(a)', 'ok'
end program
