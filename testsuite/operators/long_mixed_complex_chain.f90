! In a long chain of mixed operations each integer or real operand is converted to complex.
! std: f2018
program long_mixed_complex_chain
  implicit none
  complex, parameter :: seed = (1.0, 2.0)
  complex, parameter :: folded = seed**2 * 4 / 2.0 + 1 - 2.0 + 3 - 4.0 + 5 - 6.0 + 7 - 8.0 &
                                 + 9 - 10.0 + 11 - 12.0 + 13 - 14.0 + 15 - 16.0 + 17 - 18.0
  complex :: z
  integer :: m
  real :: r
  m = 4
  r = 2.0
  z = seed**2 * m / r + m - r + 1 - m + r - 2 + m * m - r * r + 3 - m / 2 + r - 4 + m - r &
      + 5 - m + r - 6 + m**2 - r**2 + 7 - m + r - 8 + m - r + 9 - m + r - 10
  if (abs(folded - (-15.0, 8.0)) > 0.01) stop 1
  if (abs(z - (11.0, 8.0)) > 0.01) stop 2
  print '(a)', 'ok'
end program
