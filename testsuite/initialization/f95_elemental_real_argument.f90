! The arguments of the elemental intrinsic must be integer or character, even if the result is integer.
! std: f95
program p
  implicit none
  integer, parameter :: n = nint(2.75) ! error: E0501
end program
