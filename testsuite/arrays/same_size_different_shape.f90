! The two sides of an array assignment must have the same shape, not just the same size.
! std: f2018
program p
  implicit none
  real :: a(2, 3), b(3, 2)
  b = 1.0
  a = b ! error: E0302
end program
