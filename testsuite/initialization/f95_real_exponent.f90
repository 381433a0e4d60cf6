! In an initialization expression exponentiation is permitted only with an integer power.
! std: f95
program p
  implicit none
  real, parameter :: fine = 3.0**2
  real, parameter :: nine = 3.0**2.0 ! error: E0501
end program
