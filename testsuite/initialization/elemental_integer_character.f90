! Elemental intrinsics with integer or character arguments and result are constant.
! std: f2018
program p
  implicit none
  integer, parameter :: a = max(abs(-9), mod(17, 5), ishft(1, 3))
  integer, parameter :: b(3) = modulo((/ -7, 0, 7 /), 4)
  integer, parameter :: c = index('banana', 'na') + len_trim('ab  ') + iachar('A')
  character(len=4), parameter :: s = adjustr(achar(104) // 'i  ')
  if (a /= 9) stop 1
  if (any(b /= (/ 1, 0, 3 /))) stop 2
  if (c /= 70) stop 3
  if (s /= '  hi') stop 4
  print '(a)', 'ok'
end program
