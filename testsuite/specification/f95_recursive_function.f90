! A specification function must not be defined with the RECURSIVE keyword.
! std: f95
module m
  implicit none
contains
  pure recursive function factorial(n) result(f)
    integer, intent(in) :: n
    integer :: f
    f = 1
    if (n > 1) f = n * factorial(n - 1)
  end function
end module
subroutine s(n)
  use m
  integer, intent(in) :: n
  real :: a(factorial(n)) ! error: E0502
end subroutine
