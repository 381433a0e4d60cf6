! A procedure referenced in a FORALL must be pure.
! std: f2018
module m
  implicit none
contains
  integer function twice(i)
    integer, intent(in) :: i
    twice = 2 * i
  end function
end module
program p
  use m
  implicit none
  integer :: i, a(3)
  forall (i = 1:3) a(i) = twice(i) ! error: E0708
end program
