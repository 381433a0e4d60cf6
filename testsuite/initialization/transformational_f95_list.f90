! REPEAT, RESHAPE, SELECTED_INT_KIND, SELECTED_REAL_KIND, TRANSFER and TRIM of constants are allowed.
! std: f2018
program p
  implicit none
  character(len=*), parameter :: bar = repeat(trim('=- '), 3)
  integer, parameter :: grid(2, 2) = reshape((/ 1, 2, 3, 4 /), (/ 2, 2 /))
  integer, parameter :: ik = selected_int_kind(4), rk = selected_real_kind(10)
  character, parameter :: letters(3) = transfer('owl', 'x', 3)
  if (bar /= '=-=-=-' .or. len(bar) /= 6) stop 1
  if (grid(1, 2) /= 3 .or. grid(2, 1) /= 2) stop 2
  if (range(0_ik) < 4 .or. precision(0.0_rk) < 10) stop 3
  if (any(letters /= (/ 'o', 'w', 'l' /))) stop 4
  print '(a)', 'ok'
end program
