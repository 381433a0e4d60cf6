! CMPLX without KIND warns when it rounds a wider argument, and only then.
! run: no
subroutine cmplx_drops_precision(x, d, w)
  real :: x
  real(8) :: d
  complex(8) :: w
  complex :: z
  w = cmplx(d, d) ! warning: W0803
  w = cmplx(x, 0.1d0) ! warning: W0803
  w = cmplx(w) ! warning: W0803
  z = cmplx(w)
  w = cmplx(d, d, 8) + cmplx(d, kind=4) + cmplx(x, x) + dcmplx(d, d)
end subroutine
