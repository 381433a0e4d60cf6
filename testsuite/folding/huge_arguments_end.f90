! Functions of the largest and smallest arguments fold promptly, to the values they tend to.
program p
  implicit none
  real(16), parameter :: big = huge(1.0_16), small = tiny(1.0_16), half_pi = acos(0.0_16)
  complex(16), parameter :: corners(*) = [cmplx(big, big, 16), cmplx(small, small, 16), cmplx(big, small, 16), &
    cmplx(small, big, 16), cmplx(1, small, 16), cmplx(small, 1, 16)]
  logical, parameter :: holds(*) = [tanh(cmplx(big, 1, 16)) == 1, tan(cmplx(1, -big, 16)) == (0, -1), &
    real(asin(corners)) <= half_pi, real(acos(corners)) >= 0, real(atan(corners)) <= half_pi, &
    aimag(atanh(corners)) <= half_pi, aimag(log(corners)) <= half_pi, real(acosh(corners)) >= 0, &
    real(asinh(corners)) >= 0, real(sqrt(corners)) > 0, corners / corners == 1, real(tanh(corners)) > 0, &
    abs(corners**(0.5_16, 0.25_16)) > 0, abs(exp(cmplx(0, big, 16))) < 2, exp(cmplx(-big, big, 16)) == 0, &  ! warning: W0601
    (0.5_16, 0.5_16)**cmplx(big, 1, 16) == 0, abs(sin(big)) <= 1, erfc(big) == 0, erfc_scaled(big) > 0, &  ! warning: W0601
    abs(bessel_j0(big)) < 1, bessel_jn(huge(0), 1.0) == 0, abs(bessel_yn(1000, 1d4)) < 1, &  ! warning: W0601
    abs(bessel_jn(500, 1d5)) < 1, 1.0**huge(0_16) == 1, 2.0**(-huge(0)) == 0, (-1)**huge(0_8) == -1]  ! warning: W0601
  if (.not. all(holds)) print *, holds
  if (.not. all(holds)) stop 99
  print '(a)', 'ok'
end program
