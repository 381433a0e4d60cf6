! HUGE + 1 is not representable, for an integer kind of 38 digits as for any other.
! std: f2018
program p
  implicit none
  integer, parameter :: wide = selected_int_kind(38)
  integer(wide), parameter :: n = huge(0_wide) + 1 ! error: E0601
end program
