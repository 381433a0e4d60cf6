! An array cannot be used where no call that gets there has the dummy in its bounds.
! std: f2018
subroutine fill(n, a)
  real :: a(n), work(n)
  a(1) = 1
  return
entry refill(a)
  a(1) = 2  ! error: E0208
  work(1) = 2  ! error: E0208
entry fill_again(a, n)
  a(1) = 3
  if (n > 1) go to 10
  return
entry finish(a)
  return
10 a(2) = 4
end subroutine
