! A bound defined by a nonconstant expression is not a constant property.
! std: f2018
subroutine s(n)
  implicit none
  integer, intent(in) :: n
  real :: work(3, n)
  integer, parameter :: cols = size(work, 2) ! error: E0501
end subroutine
