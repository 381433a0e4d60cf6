! A defined unary operator binds tighter than ** and may follow any other operator.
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
  if (.next. 2**2 /= 9) stop 1
  if (2**.next. 2 /= 8) stop 2
  if (-.next. 2 /= -3) stop 3
  if (.next. 2 * .next. (.next. 3) /= 15) stop 4
  print '(a)', 'ok'
end program
