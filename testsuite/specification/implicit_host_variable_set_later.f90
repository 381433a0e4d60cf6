! A bound in an internal procedure sees an implicitly typed host variable that first appears after a call.
do round = 1, 2
  if (round > 1) call check()
  n = 3
end do
print '(a)', 'ok'
contains
  subroutine check()
    real :: work(n)
    if (size(work) /= 3) stop 1
  end subroutine
end
