! An infinity or NaN made from bits goes through operations as IEEE 754 says, without a diagnostic.
! options: -Werror
program p
  implicit none
  real, parameter :: infinity = real(z'7F800000'), nan = transfer(int(z'7FC00000'), 1.0)
  real, parameter :: mixed(4) = [nan, 2.0, nan, -1.0]
  logical, parameter :: holds(*) = [infinity + 1 == infinity, isnan(infinity - infinity), isnan(0 * infinity), &
    1 / infinity == 0, nan /= nan, .not. (nan < 1 .or. nan >= 1), exp(-infinity) == 0, isnan(sin(infinity)), &
    isnan(real(nan, 16)), real(-infinity, 10) < -huge(1.0_10), atan(infinity) == acos(0.0), &
    max(nan, 1.0) == 1, min(1.0, nan) == 1, isnan(max(nan, nan)), maxval(mixed) == 2, minloc(mixed) == 4, &
    isnan(maxval([nan, nan])), maxloc([nan, nan]) == 1, maxval([-infinity]) == -infinity, &
    (mixed > 0) .eqv. [.false., .true., .false., .false.], isnan(sum(mixed)), &
    exponent(infinity) == huge(0), isnan(fraction(infinity)), nearest(infinity, -1.0) == huge(1.0), &
    out_of_range(nan, 0), .not. out_of_range(infinity, 1d0), hypot(infinity, nan) == infinity]
  if (.not. all(holds)) print *, holds
  if (.not. all(holds)) stop 99
  print '(a)', 'ok'
end program
