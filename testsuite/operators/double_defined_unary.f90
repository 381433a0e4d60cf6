! The operand of a defined unary operator must be a primary.
! std: f2018
module m
  implicit none
  interface operator(.next.)
    module procedure next
  end interface
contains
  integer function next(i)
    integer, intent(in) :: i
    next = i + 1
  end function
end module
program p
  use m
  implicit none
  integer :: i
  i = .next. .next. 1 ! error: E0114
end program
