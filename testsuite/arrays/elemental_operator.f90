! An elemental operator applies to arrays unless a nonelemental specific matches the ranks.
! std: f2018
module m
  implicit none
  type money
    integer :: cents
  end type
  interface operator(*)
    module procedure each, dot
  end interface
contains
  elemental integer function each(n, x)
    integer, intent(in) :: n
    type(money), intent(in) :: x
    each = n * x%cents
  end function
  integer function dot(n, x)
    integer, intent(in) :: n(:)
    type(money), intent(in) :: x(:)
    dot = sum(n * x%cents)
  end function
end module
program p
  use m
  implicit none
  type(money) :: prices(2) = (/ money(3), money(5) /)
  if (any(2 * prices /= (/ 6, 10 /))) stop 1
  if (any((/ 1, 4 /) * money(2) /= (/ 2, 8 /))) stop 2
  if ((/ 1, 4 /) * prices /= 23) stop 3
  print '(a)', 'ok'
end program
