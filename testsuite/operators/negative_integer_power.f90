! x**(-n) is 1/(x**n), by integer division when x is an integer.
! std: f2018
program p
  implicit none
  integer, parameter :: c(5) = (/ 2**(-1), 1**(-5), (-1)**(-3), (-1)**(-4), (-2)**(-1) /)
  real, parameter :: r = 2.0**(-2), s = (-2.0)**(-3)
  integer :: base(5) = (/ 2, 1, -1, -1, -2 /), power(5) = (/ -1, -5, -3, -4, -1 /)
  if (any(c /= (/ 0, 1, -1, 1, 0 /))) stop 1
  if (any(base**power /= (/ 0, 1, -1, 1, 0 /))) stop 2
  if (r /= 0.25 .or. s /= -0.125) stop 3
  print '(a)', 'ok'
end program
