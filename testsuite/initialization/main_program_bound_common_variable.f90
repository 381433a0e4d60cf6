! An explicit-shape array in a main program must have constant bounds.
! std: f2018
program p
  implicit none
  integer :: n
  common /sizes/ n
  real :: a(n) ! error: E0503
end program
