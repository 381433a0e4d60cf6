! 2**63 is not representable as a 64-bit integer.
! std: f2018
program p
  use iso_fortran_env, only: int64
  implicit none
  integer(int64), parameter :: n = 2_int64**63 ! error: E0601
end program
