! A specification expression must be scalar; UBOUND without DIM is an array even for rank one.
! std: f2018
subroutine s(x)
  implicit none
  real, intent(in) :: x(:)
  real :: a(ubound(x)) ! error: E0312
end subroutine
