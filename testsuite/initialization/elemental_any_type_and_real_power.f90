! Any elemental standard intrinsic with constant arguments is constant, and so is a real power.
! std: f2018
program p
  implicit none
  real, parameter :: root = sqrt(6.25), pi = 4 * atan(1.0), power = 16.0**0.75
  complex, parameter :: z = conjg(cmplx(1, 2))
  integer, parameter :: n = nint(2.5) + floor(-0.5) + popcnt(7)
  logical, parameter :: flags(2) = (/ btest(5, 1), lge('b', 'a') /)
  if (abs(root - 2.5) > 1e-5) stop 1
  if (abs(pi - 3.141593) > 1e-5) stop 2
  if (abs(power - 8.0) > 1e-4) stop 3
  if (z /= (1.0, -2.0)) stop 4
  if (n /= 5) stop 5
  if (flags(1) .or. .not. flags(2)) stop 6
  print '(a)', 'ok'
end program
