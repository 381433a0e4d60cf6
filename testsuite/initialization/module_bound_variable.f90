! An explicit-shape array in a module must have constant bounds.
! std: f2018
module sizes
  integer :: n = 4
end module
module m
  use sizes
  implicit none
  real :: pool(n) ! error: E0503
end module
