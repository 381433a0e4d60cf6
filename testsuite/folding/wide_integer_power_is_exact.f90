! Integer exponentiation is exact over the whole range of the result kind.
! std: f2018
program wide_integer_power_is_exact
  use iso_fortran_env, only: int32, int64
  implicit none
  integer(int64), parameter :: square = 2000000011_int64**2
  integer(int64), parameter :: threes = 3_int32**39_int64
  integer(int64), parameter :: signed = (-7_int64)**21_int32
  integer(int64) :: base
  integer(int32) :: power
  if (square /= 4000000044000000121_int64) stop 1
  if (threes /= 4052555153018976267_int64) stop 2
  if (signed /= -558545864083284007_int64) stop 3
  base = 3
  power = 39
  if (base**power /= threes) stop 4
  print '(a)', 'ok'
end program
