! PRESENT, and a constant inquiry about an OPTIONAL dummy, are restricted expressions.
! std: f2018
module m
  implicit none
contains
  integer function cells(i)
    integer, intent(in), optional :: i
    real :: a(merge(5, 2, present(i))), b(bit_size(i) / bit_size(0))
    cells = size(a) + size(b)
  end function
end module
program p
  use m
  if (cells(0) /= 6) stop 1
  if (cells() /= 3) stop 2
  print '(a)', 'ok'
end program
