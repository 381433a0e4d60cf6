! A constant or specification expression may use only types and bounds that are declared before it.
! std: f2018
subroutine bounds_come_later(x)
  real :: copy(size(x)) ! error: E0208
  real :: x(:)
  real :: y
  integer, parameter :: count = size(y) ! error: E0208
  integer, parameter :: precision = kind(y)
  dimension y(3)
end subroutine
subroutine type_comes_later(n)
  implicit none
  real :: work(n) ! error: E0208
  integer :: n
  integer :: width = len(text) ! error: E0208
  character(len=3) :: text
end subroutine
subroutine implicit_type_is_confirmed(n, k)
  real :: work(n)
  real :: more(k) ! error: E0208
  integer :: n
  integer(8) :: k
  real :: first(2), second(size(first))
end subroutine
