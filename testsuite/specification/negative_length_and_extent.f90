! A negative length is zero; an upper bound below the lower gives extent zero.
! std: f2018
subroutine s(n)
  implicit none
  integer, intent(in) :: n
  character(len=n) :: text
  character(len=2 - 5) :: fixed
  real :: a(n), b(5:n, 2)
  if (len(text) /= 0 .or. len(fixed) /= 0) stop 1
  if (size(a) /= 0 .or. size(b) /= 0) stop 2
  if (any(shape(b) /= (/ 0, 2 /))) stop 3
  if (any(lbound(b) /= (/ 1, 1 /)) .or. any(ubound(b) /= (/ 0, 2 /))) stop 4
end subroutine
program p
  call s(-3)
  print '(a)', 'ok'
end program
