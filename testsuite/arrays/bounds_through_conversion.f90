! An allocatable takes the lower bounds of a whole array, even if assignment converts its elements.
program bounds_through_conversion
  implicit none
  integer, parameter :: fixed(-2:0) = [1, 2, 3]
  integer(8) :: wide(7:9) = 5
  real, allocatable :: a(:), b(:), c(:)
  a = wide
  b = fixed
  c = real(wide)
  if (lbound(a, 1) /= 7 .or. lbound(b, 1) /= -2 .or. lbound(c, 1) /= 1) stop 1
  print '(a)', 'ok'
end program
