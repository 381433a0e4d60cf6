! A real argument of ACOS must have magnitude at most one, in every element.
! std: f2018
program p
  implicit none
  double precision, parameter :: x(2) = acos([1d0, -1.5d0]) ! error: E0603
end program
