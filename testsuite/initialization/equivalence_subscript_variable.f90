! A subscript in an EQUIVALENCE object must be a constant expression.
! std: f2018
subroutine s(n)
  implicit none
  integer, intent(in) :: n
  real :: a(4), b
  equivalence (a(n), b) ! error: E0501
end subroutine
