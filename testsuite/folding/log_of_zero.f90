! A real argument of LOG must be greater than zero.
! std: f2018
program p
  implicit none
  real, parameter :: x = log(real(1 / 2)) ! error: E0603
end program
