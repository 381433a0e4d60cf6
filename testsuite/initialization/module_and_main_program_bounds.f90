! Static bounds need only be constant expressions, which even in F95 admit SUM and NINT.
! std: f2018
module m
  implicit none
  integer, parameter :: parts(3) = (/ 1, 2, 3 /)
  real :: pool(sum(parts))
  character(len=size(pool) + 1) :: title
end module
program p
  use m
  implicit none
  integer :: a(nint(2.75):len(title))
  if (size(pool) /= 6 .or. len(title) /= 7) stop 1
  if (lbound(a, 1) /= 3 .or. ubound(a, 1) /= 7) stop 2
  print '(a)', 'ok'
end program
