! Each expression trap has its own warning.
! run: no
subroutine s(x, wide)
  real(8) :: wide
  real(8), parameter :: tenth = 0.1 ! warning: W0801
  real(8), parameter :: steps(2) = [0.5, -0.3] ! warning: W0801
  character(len=3) :: tag = 'four' ! warning: W0804
  wide = wide*1.1 ! warning: W0801
  x = x**(1/3) ! warning: W0802
  x = 4/3*x ! warning: W0802
  print *, cmplx(wide, wide) ! warning: W0803
  tag = 'seven' ! warning: W0804
  x = 1e-50 ! warning: W0601
end subroutine
