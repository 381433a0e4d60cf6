! A variable is not a constant, even if it is initialized and never changed.
! std: f2018
program p
  implicit none
  integer :: base = 4
  integer, parameter :: twice = 2 * base ! error: E0501
end program
