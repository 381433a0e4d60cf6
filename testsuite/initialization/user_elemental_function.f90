! Only intrinsic functions qualify; a user function that hides an intrinsic name does not.
! std: f2018
module m
  implicit none
contains
  elemental integer function abs(i)
    integer, intent(in) :: i
    abs = max(i, -i)
  end function
end module
program p
  use m
  implicit none
  integer, parameter :: n = abs(-3) ! error: E0501
end program
