! An automatic object must not be initialized.
! std: f2018
subroutine s(n)
  implicit none
  integer, intent(in) :: n
  real :: work(n) = 0.0 ! error: E0503
end subroutine
