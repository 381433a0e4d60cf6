! The right side of an array assignment is fully evaluated before any element is stored.
! std: f2018
program overlapping_section_assignment
  implicit none
  integer, parameter :: start(7) = [2, 3, 5, 7, 11, 13, 17]
  integer :: v(7), step
  v = start
  v(2:6) = v(6:2:-1)
  if (any(v /= [2, 13, 11, 7, 5, 3, 17])) stop 1
  v = start
  v(3:7) = v(1:5) + v(2:6)
  if (any(v /= [2, 3, 5, 8, 12, 18, 24])) stop 2
  v = start
  step = -2
  v(1:7:2) = v(7:1:step)
  if (any(v /= [17, 3, 11, 7, 5, 13, 2])) stop 3
  v = start
  v = v - v(3)
  if (any(v /= start - 5)) stop 4
  print '(a)', 'ok'
end program
