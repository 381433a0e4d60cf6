! With two integer kinds the result has the kind of greater range; equal kinds are kept.
! std: f2018
program p
  use iso_fortran_env, only: int8, int16, int64
  implicit none
  integer(int8) :: small = 100_int8
  if (kind(small - small) /= int8 .or. kind(-small) /= int8) stop 1
  if (kind(small * 2_int16) /= int16 .or. small * 2_int16 /= 200) stop 2
  if (kind(2_int8**40_int64) /= int64) stop 3
  if (2_int8**40_int64 /= 1099511627776_int64) stop 4
  if (small * 100000000_int64 /= 10000000000_int64) stop 5
  print '(a)', 'ok'
end program
