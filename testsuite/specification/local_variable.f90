! A local variable is not restricted, even when initialized, saved and parenthesized.
! std: f2018
subroutine s
  implicit none
  integer, save :: n = 3
  real :: a((n)) ! error: E0502
end subroutine
