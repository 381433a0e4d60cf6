! Each subscript must be within its own dimension, even if the element offset is inside the array.
! std: f2018
program p
  implicit none
  integer, parameter :: m(0:1, 3) = 7
  integer, parameter :: n = m(2, 1) ! error: E0604
end program
