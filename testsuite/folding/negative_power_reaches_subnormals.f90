! A negative power whose reciprocal overflows is still a subnormal, folded and at run time.
program p
  implicit none
  real, parameter :: least = transfer(1, 1.0)
  real, parameter :: folded(*) = [2.0**(-149), (-2.0)**(-149), 2.0**(-128), 2.0**(-151), 10.0**(-40)] ! warning: W0601
  real, volatile :: two = 2, ten = 10
  integer, volatile :: n = -149
  if (any(folded(:4) /= [least, -least, tiny(1.0) / 4, 0.0])) stop 1
  if (abs(folded(5) - 1e-40) > least) stop 2
  if (any([two**(-149), (-two)**n, two**(n + 21), two**(n - 2), ten**(n + 109)] /= folded)) stop 3
  if (ten**(-40) /= folded(5)) stop 4
  if (2d0**(-1074) /= transfer(1_8, 1d0) .or. dble(two)**(n - 925) /= transfer(1_8, 1d0)) stop 5
  if (2.0_16**(-16494) /= nearest(0.0_16, 1.0) .or. real(two, 16)**(n - 16345) /= nearest(0.0_16, 1.0)) stop 6
  if ((0.0, 2.0)**(-149) /= cmplx(0, -least) .or. cmplx(0, two)**n /= cmplx(0, -least)) stop 7
  if (cmplx(two, 0)**(-149) /= least) stop 8
  print '(a)', 'ok'
end program
