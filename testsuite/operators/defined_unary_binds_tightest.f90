! A defined unary operator binds more tightly than every intrinsic operator.
! std: f2018
module spans
  implicit none
  type span
    integer :: first, last
  end type
  interface operator(.width.)
    module procedure width_of
  end interface
contains
  elemental integer function width_of(s)
    type(span), intent(in) :: s
    width_of = s%last - s%first + 1
  end function
end module
program defined_unary_binds_tightest
  use spans
  implicit none
  type(span), parameter :: gap = span(4, 6)
  if (.width. gap > 3) stop 1
  if (.width. gap ** 2 /= 9) stop 2
  if (2 ** .width. gap /= 8) stop 3
  if (- .width. gap * 5 /= -15) stop 4
  if (any(.width. [gap, span(1, 8)] + 1 /= [4, 9])) stop 5
  print '(a)', 'ok'
end program
