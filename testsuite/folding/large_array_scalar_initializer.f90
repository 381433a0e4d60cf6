! A scalar initializer gives its value to every element of an array, however large.
! std: f2018
program large_array_scalar_initializer
  implicit none
  integer, parameter :: side = 2000
  integer, parameter :: cells = side * side
  integer :: field(side, side) = 0
  field(side, 3) = 6
  if (size(field) /= cells) stop 1
  if (count(field == 0) /= cells - 1) stop 2
  if (sum(field) /= 6) stop 3
  print '(a)', 'ok'
end program
