! Operands of different nonzero rank do not conform, even when their extents are unknown.
! std: f2018
subroutine s(a, b, total)
  implicit none
  real, intent(in) :: a(:), b(:, :)
  real, intent(out) :: total
  total = sum(a * b(:, 1:1)) ! error: E0302
end subroutine
