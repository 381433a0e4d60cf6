! A variable in COMMON, or a subobject of one, is a restricted expression.
! std: f2018
subroutine s
  implicit none
  integer :: n, ends(2)
  common /sizes/ n, ends
  real :: a(ends(1):ends(2))
  character(len=n) :: text
  if (lbound(a, 1) /= -2 .or. size(a) /= 6) stop 1
  if (len(text) /= 4) stop 2
end subroutine
program p
  implicit none
  integer :: n, ends(2)
  common /sizes/ n, ends
  n = 4
  ends = (/ -2, 3 /)
  call s
  print '(a)', 'ok'
end program
