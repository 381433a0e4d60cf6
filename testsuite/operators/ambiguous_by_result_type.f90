! Specifics of an operator that differ only in result type are ambiguous.
! std: f2018
module m
  implicit none
contains
  integer function whole(i)
    integer, intent(in) :: i
    whole = i / 2
  end function
  real function exact(i)
    integer, intent(in) :: i
    exact = i / 2.0
  end function
end module
program p
  use m
  interface operator(.half.); module procedure whole, exact; end interface ! error: E0211
end program
