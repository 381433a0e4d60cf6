! Vector subscripts and the right side are evaluated before the assigned array changes.
! std: f2018
program vector_subscript_self
  implicit none
  integer, parameter :: route(4) = [2, 4, 1, 3]
  integer :: load(4), link(4)
  load = [15, 25, 35, 45]
  load(route) = load
  if (any(load /= [35, 15, 45, 25])) stop 1
  load = load(route)
  if (any(load /= [15, 25, 35, 45])) stop 2
  link = route
  link(link) = [1, 2, 3, 4]
  if (any(link /= [3, 1, 4, 2])) stop 3
  print '(a)', 'ok'
end program
