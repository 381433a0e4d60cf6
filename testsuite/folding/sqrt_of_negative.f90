! A real argument of SQRT must not be negative.
! std: f2018
program p
  implicit none
  real, parameter :: x = sqrt(3.0 - 4.0) ! error: E0603
end program
