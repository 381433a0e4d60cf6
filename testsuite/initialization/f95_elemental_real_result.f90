! The elemental intrinsic must be of type integer or character; REAL(3) is of type real.
! std: f95
program p
  implicit none
  real :: x = real(3) ! error: E0501
end program
