! Negative zero keeps its sign through operations, and picks the side of a branch cut.
program p
  implicit none
  real(8), parameter :: zero = 0, minus = -zero, pi = acos(-1d0)
  complex(8), parameter :: above = cmplx(-4, zero, 8), below = cmplx(-4, minus, 8)
  real(8), parameter :: negative(*) = [minus + minus, minus - zero, zero * (-3), zero / (-3), sqrt(minus), &
    sin(minus), atan(minus), erf(minus), aint(-0.5d0), anint(-0.25d0), mod(-4d0, 2d0), modulo(4d0, -2d0), &
    minus**3, real(-0.0_16, 8), aimag(conjg((1d0, 0d0))), aimag(exp(below)), atan2(minus, 1d0), sign(zero, -1d0)]
  real(8), parameter :: positive(*) = [minus + zero, 1d0 - 1, abs(minus), minus**2, sum([minus]), modulo(-4d0, 2d0)]
  logical, parameter :: holds(*) = [negative == 0, sign(1d0, negative) < 0, positive == 0, sign(1d0, positive) > 0, &
    sqrt(above) == (0, 2), sqrt(below) == (0, -2), aimag(log(above)) == pi, aimag(log(below)) == -pi, &
    aimag(asin(above)) > 0, aimag(asin(below)) < 0, aimag(acos(above)) < 0, aimag(acosh(below)) == -pi, &
    atan2(minus, -1d0) == -pi]
  if (.not. all(holds)) print *, holds
  if (.not. all(holds)) stop 99
  print '(a)', 'ok'
end program
