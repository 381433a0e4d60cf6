! With two real kinds the operand of lesser precision is converted after being rounded to its kind.
! std: f2018
program p
  use iso_fortran_env, only: real32, real64
  implicit none
  real(real64), parameter :: widened = 0.1_real32 * 1.0_real64
  real(real32) :: x = 0.5
  if (kind(x + 1.0_real64) /= real64 .or. kind(x**2.0_real64) /= real64) stop 1
  if (widened == 0.1_real64) stop 2
  if (abs(widened - 0.1_real64) > 1e-7_real64) stop 3
  if (x + 16777216.0_real64 /= 16777216.5_real64) stop 4
  print '(a)', 'ok'
end program
