! No trap is reported where nothing is lost, or where the loss is asked for.
! options: -Werror
! run: no
subroutine s(x, wide, n)
  real(8) :: wide
  real(8), parameter :: half = 0.5, tenth = 0.1_8, single = real(0.1, 8)
  character(len=3) :: tag = 'one  '
  if (abs(wide) < 1e-6) wide = 2.25*wide
  x = x**(4/2) + n/2 + int(1/3) + x*1/3
  n = 7/2
  print *, cmplx(wide, wide, kind=4), cmplx(1d0, 0.5d0), cmplx(x, x), 0e-50
end subroutine
