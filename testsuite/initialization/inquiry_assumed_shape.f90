! An assumed shape is not a constant property, so cannot initialize a variable.
! std: f2018
subroutine s(x)
  implicit none
  real, intent(in) :: x(:)
  integer :: n = size(x) ! error: E0501
end subroutine
