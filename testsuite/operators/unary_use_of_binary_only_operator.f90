! A defined unary operation needs a specific function with one dummy argument.
! std: f2018
module m
  implicit none
  interface operator(.less.)
    module procedure minus
  end interface
contains
  integer function minus(a, b)
    integer, intent(in) :: a, b
    minus = a - b
  end function
end module
program p
  use m
  implicit none
  integer :: i
  i = .less. 3 ! error: E0301
end program
