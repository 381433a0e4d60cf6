! A structure constructor of restricted components, and an operation defined by a pure function, are allowed.
! std: f2018
module m
  implicit none
  type box
    integer :: w, h
  end type
  interface operator(.area.)
    module procedure area
  end interface
contains
  pure integer function area(b)
    type(box), intent(in) :: b
    area = b%w * b%h
  end function
end module
subroutine s(n)
  use m
  integer, intent(in) :: n
  real :: a(area(box(n, n + 1))), b(.area. box(n, 2))
  if (size(a) /= 12) stop 1
  if (size(b) /= 6) stop 2
end subroutine
program p
  call s(3)
  print '(a)', 'ok'
end program
