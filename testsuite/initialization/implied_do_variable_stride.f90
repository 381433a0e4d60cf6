! The bounds and stride of the implied-do must be constant expressions.
! std: f2018
program p
  implicit none
  integer :: i
  integer :: step = 2
  integer, parameter :: odd(3) = (/ (i, i = 1, 5, step) /) ! error: E0501
end program
