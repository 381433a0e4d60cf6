! The value of DIM is used, so it must be constant although the array has constant shape.
! std: f2018
subroutine s(d)
  implicit none
  integer, intent(in) :: d
  real :: grid(2, 5)
  integer, parameter :: n = size(grid, d) ! error: E0501
end subroutine
