! Each operation in a restricted expression must be intrinsic, even if a pure function defines it.
! std: f95
module m
  implicit none
  interface operator(.twice.)
    module procedure twice
  end interface
contains
  pure integer function twice(i)
    integer, intent(in) :: i
    twice = 2 * i
  end function
end module
subroutine s(n)
  use m
  integer, intent(in) :: n
  real :: a(.twice. n) ! error: E0502
end subroutine
