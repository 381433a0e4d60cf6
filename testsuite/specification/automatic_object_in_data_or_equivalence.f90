! An automatic object is declared rightly, so the error is on the statement that needs it to be static.
subroutine s(n)
  integer :: n
  real :: a(n), b(n), c
  data a(1) /1.0/ ! error: E0503
  equivalence (b, c) ! error: E0503
end subroutine
