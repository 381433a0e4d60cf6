! Infinities, NaNs and signed zeros at run time, where no constant expression can take the folder.
program special_values
  implicit none
  real, volatile :: zero = 0, large = huge(0.0)
  real :: infinity, nan
  infinity = large * 2
  nan = infinity * zero
  if (.not. isnan(nan) .or. isnan(infinity)) stop 1
  if (exponent(infinity) /= huge(0) .or. exponent(nan) /= huge(0)) stop 2
  if (.not. all(isnan([fraction(infinity), spacing(infinity), rrspacing(infinity), set_exponent(infinity, 1)]))) stop 3
  if (nearest(large, 1.0) /= infinity .or. nearest(infinity, -1.0) /= large) stop 4
  if (scale(large, 2_8**32) /= infinity .or. scale(large, -2_8**32) /= 0) stop 5
  if (sign(1.0, -zero) /= -1 .or. sign(1.0, anint(-zero - 0.25)) /= -1) stop 6
  if (erfc_scaled(infinity) /= 0 .or. erfc_scaled(-large) /= infinity) stop 7
  if (.not. out_of_range(nan, 0) .or. .not. out_of_range(infinity, 0_16) .or. out_of_range(infinity, 0.0)) stop 8
  print '(a)', 'ok'
end program
