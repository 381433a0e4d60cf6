! Extending == also extends .EQ., and the result need not be logical.
! std: f2018
module m
  implicit none
  type money
    integer :: cents
  end type
  interface operator(==)
    module procedure gap
  end interface
contains
  integer function gap(a, b)
    type(money), intent(in) :: a, b
    gap = a%cents - b%cents
  end function
end module
program p
  use m, only: money, operator(.eq.)
  implicit none
  if ((money(9) .eq. money(4)) /= 5) stop 1
  if ((money(1) == money(4)) /= -3) stop 2
  if (.not. (2 == 2)) stop 3
  print '(a)', 'ok'
end program
