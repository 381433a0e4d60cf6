! Any intrinsic function of restricted arguments is allowed, whatever the argument types.
! std: f2018
subroutine s(x, text, mask)
  implicit none
  real, intent(in) :: x
  character(len=*), intent(in) :: text
  logical, intent(in) :: mask(4)
  real :: a(ceiling(sqrt(x))), b(count(mask))
  character(len=len(trim(adjustl(text)) // '!')) :: shout
  if (size(a) /= 4) stop 1
  if (size(b) /= 3) stop 2
  if (len(shout) /= 4) stop 3
end subroutine
program p
  call s(10.0, '  hey  ', (/ .true., .false., .true., .true. /))
  print '(a)', 'ok'
end program
