! A dimension of extent zero has LBOUND 1 and UBOUND 0, whatever bounds were declared.
! std: f2018
program zero_extent_dimension_bounds
  implicit none
  integer, parameter :: hollow(8:3, -5:-3) = 0
  integer, parameter :: lo(2) = lbound(hollow), hi(2) = ubound(hollow)
  integer, parameter :: extents(2) = shape(hollow)
  integer, allocatable :: dynamic(:, :)
  allocate(dynamic(8:3, -5:-3))
  if (any(lo /= [1, -5])) stop 1
  if (any(hi /= [0, -3])) stop 2
  if (any(extents /= [0, 3])) stop 3
  if (any(lbound(dynamic) /= lo)) stop 4
  if (any(ubound(dynamic) /= hi)) stop 5
  print '(a)', 'ok'
end program
