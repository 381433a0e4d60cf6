! Only a whole array keeps its declared bounds; sections and expressions start at one.
! std: f2018
program p
  implicit none
  integer, parameter :: c(-2:1) = (/ 1, 2, 3, 4 /)
  integer, parameter :: folded(4) = (/ lbound(c), lbound((c)), lbound(c(:)), lbound(+c) /)
  integer :: a(3:6) = c
  if (any(folded /= (/ -2, 1, 1, 1 /))) stop 1
  if (lbound(a, 1) /= 3 .or. ubound(a, 1) /= 6) stop 2
  if (lbound((a), 1) /= 1 .or. ubound(a + 0, 1) /= 4) stop 3
  if (lbound(a(4:5), 1) /= 1 .or. ubound(a(4:5), 1) /= 2) stop 4
  if (lbound(abs(a), 1) /= 1) stop 5
  print '(a)', 'ok'
end program
