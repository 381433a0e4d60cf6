! The subscript of a constant must itself be a restricted expression.
! std: f2018
subroutine s
  implicit none
  integer, parameter :: table(3) = (/ 2, 4, 8 /)
  integer :: i
  real :: a(table(i)) ! error: E0502
end subroutine
