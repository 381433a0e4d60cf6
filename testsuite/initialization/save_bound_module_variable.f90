! A saved array must have constant bounds; an initialized module variable is not constant.
! std: f2018
module m
  integer :: n = 4
end module
subroutine s
  use m
  implicit none
  real, save :: kept(n) ! error: E0503
end subroutine
