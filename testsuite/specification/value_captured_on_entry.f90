! Bounds and lengths are fixed on entry; redefining their variables changes nothing.
! std: f2018
subroutine s(n, x)
  implicit none
  integer, intent(inout) :: n
  integer, intent(in) :: x(n, 2)
  integer :: work(n:2 * n)
  character(len=n) :: text
  n = 1
  text = 'abcdef'
  if (size(x) /= 6 .or. x(1, 2) /= 4) stop 1
  if (lbound(work, 1) /= 3 .or. ubound(work, 1) /= 6) stop 2
  if (len(text) /= 3 .or. text /= 'abc') stop 3
end subroutine
program p
  implicit none
  integer :: n = 3
  call s(n, (/ 1, 2, 3, 4, 5, 6 /))
  if (n /= 1) stop 4
  print '(a)', 'ok'
end program
