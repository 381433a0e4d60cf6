! By the standard, a constant inquiry asks about a variable or a constant expression, and nothing else.
! std: f2018
subroutine s(dummy)
  implicit none
  real :: a(3), dummy(3)
  real, parameter :: c(3) = 1
  integer, parameter :: fine = size(a) + size(c + 1) + kind(a(2))
  logical, parameter :: whole = is_contiguous(a)
  integer, parameter :: count = size(a + 1) ! error: E0501
  integer, parameter :: precision = kind(a(1) * 2) ! error: E0501
  real :: automatic(size(dummy + 1))
  real :: local(size([a, a])) ! error: E0502
end subroutine
