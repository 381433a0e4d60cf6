! An operation on reals of two kinds has the kind with more precision, in either operand order.
! std: f2018
program mixed_real_kinds_widen
  use iso_fortran_env, only: real32, real64, int64
  implicit none
  real(real64), parameter :: tick = 64 * epsilon(1.0_real64)
  real(real64), parameter :: wide = 2.0_real64 + tick
  real(real64), parameter :: left = 2.0_real32 - wide, right = wide - 2.0_real32
  integer, parameter :: kinds(3) = [kind(2.0_real32 - wide), kind(wide * 2.0_real32), &
                                    kind(3_int64 * 2.0_real32)]
  real(real64) :: live
  live = wide
  if (any(kinds /= [real64, real64, real32])) stop 1
  if (abs(left + tick) > tick / 4) stop 2
  if (abs(right - tick) > tick / 4) stop 3
  if (abs((2.0_real32 - live) + tick) > tick / 4) stop 4
  print '(a)', 'ok'
end program
