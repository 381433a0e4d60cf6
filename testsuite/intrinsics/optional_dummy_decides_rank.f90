! An OPTIONAL dummy cannot be an argument whose absence would change the rank of the result.
! std: f2018
subroutine s(a, d)
  implicit none
  real :: a(2, 2)
  integer, optional :: d
  print *, size(a, d), cshift(a, 1, d), sum(a, d), lbound(a, (d))
  print *, lbound(a, d) ! error: E0408
  print *, ubound(a, dim=d) ! error: E0408
  print *, count(a > 0, d) ! error: E0408
  print *, transfer(a, 1, d) ! error: E0408
end subroutine
