! Integer division by zero is not defined, here in one element of an array operation.
! std: f2018
program p
  implicit none
  integer, parameter :: d(3) = (/ 2, 1, 0 /)
  integer, parameter :: q(3) = 6 / d ! error: E0602
end program
