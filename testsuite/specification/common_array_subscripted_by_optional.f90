! The subscript of a COMMON array must itself be a restricted expression.
! std: f2018
subroutine s(i)
  implicit none
  integer, intent(in), optional :: i
  integer :: ends(2)
  common /sizes/ ends
  real :: a(ends(i)) ! error: E0502
end subroutine
