! A specification function must be declared pure; having no side effects is not enough.
! std: f2018
module m
  implicit none
contains
  integer function twice(i)
    integer, intent(in) :: i
    twice = 2 * i
  end function
end module
subroutine s(n)
  use m
  integer, intent(in) :: n
  real :: a(twice(n)) ! error: E0502
end subroutine
