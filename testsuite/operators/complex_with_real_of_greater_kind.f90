! Complex with a real of greater precision gives complex of that greater kind.
! std: f2018
program p
  use iso_fortran_env, only: int64, real32, real64
  implicit none
  complex(real32), parameter :: c = (1.0, 2.0)
  complex(real64), parameter :: folded = c + 16777216.0_real64
  complex(real32) :: z = c
  if (kind(c * 1.0_real64) /= real64 .or. kind(1.0_real64 / z) /= real64) stop 1
  if (kind(z * 2_int64) /= real32) stop 2
  if (folded /= (16777217.0_real64, 2.0_real64)) stop 3
  if (real(z + 16777216.0_real64) /= 16777217.0_real64) stop 4
  if (aimag(0.5_real64 * z) /= 1.0_real64) stop 5
  print '(a)', 'ok'
end program
