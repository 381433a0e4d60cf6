! Without --std, an inquiry about any expression is constant if the property is known.
program p
  implicit none
  real :: a(3)
  integer, parameter :: count = size([a, a + 1]), precision = kind(a(1) * 2d0)
  if (count /= 6 .or. precision /= kind(1d0)) stop 1
  print '(a)', 'ok'
end program
