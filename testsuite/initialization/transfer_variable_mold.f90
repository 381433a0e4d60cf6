! Each argument of TRANSFER must be constant, MOLD included; it is not an inquiry.
! std: f2018
program p
  implicit none
  integer :: mold
  integer, parameter :: bits = transfer(1.0, mold) ! error: E0501
end program
