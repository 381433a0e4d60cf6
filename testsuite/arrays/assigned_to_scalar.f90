! An array, even a section of one element, cannot be assigned to a scalar.
! std: f2018
program p
  implicit none
  integer :: a(3) = 1, i
  i = a(2:2) ! error: E0302
end program
