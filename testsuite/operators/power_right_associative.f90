! ** groups from right to left and binds tighter than * and unary minus.
! std: f2018
program p
  implicit none
  integer, parameter :: c(4) = (/ 2**3**2, -2**2, 2 * 3**2, (2**3)**2 /)
  integer :: two = 2, three = 3
  if (any(c /= (/ 512, -4, 18, 64 /))) stop 1
  if (two**three**two /= 512) stop 2
  if (-two**two /= -4) stop 3
  if (two**three * two /= 16) stop 4
  print '(a)', 'ok'
end program
