! Bounds and length of a variable are constant when declared by constant expressions.
! std: f2018
program p
  implicit none
  real :: grid(-1:2, 3)
  character(len=9) :: names(2)
  integer, parameter :: n = size(grid), lo(2) = lbound(grid), hi = ubound(grid, 1)
  integer, parameter :: part(2) = shape(grid(::2, 2:)), width = len(names), cut = len(names(1)(3:6))
  if (n /= 12 .or. hi /= 2) stop 1
  if (any(lo /= (/ -1, 1 /))) stop 2
  if (any(part /= (/ 2, 2 /))) stop 3
  if (width /= 9 .or. cut /= 4) stop 4
  print '(a)', 'ok'
end program
