! The bounds of an allocatable array are deferred, so not a constant property.
! std: f2018
program p
  implicit none
  real, allocatable :: a(:)
  integer, parameter :: n = lbound(a, 1) ! error: E0501
end program
