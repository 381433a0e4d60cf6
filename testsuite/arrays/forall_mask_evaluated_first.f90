! A FORALL mask is evaluated for all index values before any assignment in the body.
! std: f2018
program forall_mask_evaluated_first
  implicit none
  integer :: level(6), seen(6), k
  level = [0, 8, 3, 0, 5, 9]
  seen = 0
  forall (k = 2:6, level(k - 1) == 0)
    level(k) = 0
    seen(k) = k
  end forall
  if (any(level /= [0, 0, 3, 0, 0, 9])) stop 1
  if (any(seen /= [0, 2, 0, 0, 5, 0])) stop 2
  print '(a)', 'ok'
end program
