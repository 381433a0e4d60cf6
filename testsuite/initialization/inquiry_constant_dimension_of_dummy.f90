! Only the property inquired about must be constant, not the other dimensions.
! std: f2018
subroutine s(n, a, b)
  implicit none
  integer, intent(in) :: n, a(3, n), b(0:1, *)
  integer, parameter :: rows = size(a, 1), top = ubound(b, 1)
  if (rows /= 3) stop 1
  if (top /= 1) stop 2
end subroutine
program p
  implicit none
  integer :: w(6) = 0
  call s(2, w, w)
  print '(a)', 'ok'
end program
