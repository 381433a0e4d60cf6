! Arrays of the same shape conform whatever their bounds; elements pair up by position.
! std: f2018
program p
  implicit none
  integer, parameter :: a(0:2) = (/ 1, 2, 3 /), b(-5:-3) = (/ 10, 20, 30 /)
  integer, parameter :: folded(7:9) = a + b
  integer :: m(2, 0:1), n(3:4, 2)
  m = reshape((/ 1, 2, 3, 4 /), (/ 2, 2 /))
  n = m * m
  if (folded(7) /= 11 .or. folded(9) /= 33) stop 1
  if (n(4, 1) /= 4 .or. n(3, 2) /= 9) stop 2
  print '(a)', 'ok'
end program
