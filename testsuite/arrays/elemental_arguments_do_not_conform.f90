! The array arguments of an elemental reference must all have the same shape.
! std: f2018
module m
  implicit none
contains
  elemental integer function gap(a, b)
    integer, intent(in) :: a, b
    gap = abs(a - b)
  end function
end module
program p
  use m
  implicit none
  integer :: a(3) = 1, b(4) = 2, total
  total = sum(gap(a, b)) ! error: E0302
end program
