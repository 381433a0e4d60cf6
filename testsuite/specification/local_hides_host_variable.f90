! A local declaration hides the host variable, and the local is not restricted.
! std: f2018
module m
  implicit none
  integer :: n = 3
contains
  subroutine s
    integer :: n
    real :: a(n) ! error: E0502
  end subroutine
end module
