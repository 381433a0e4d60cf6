! The fast path of kinds 4 and 8 gives what rounding the REAL(16) value gives, on thousands of arguments.
program p
  implicit none
  integer :: i
  integer, parameter :: n = 3000
  real(8), parameter :: u(n) = [(modulo(i * 0.6180339887498949d0, 1d0), i = 1, n)]
  real(8), parameter :: x(*) = [(u - 0.5d0) * 20, scale(u, [(mod(i, 40) - 30, i = 1, n)]) / 8]
  real(8), parameter :: angle(*) = [x, u * 1d8, [(i * (acos(-1d0) / 2), i = 1, 200)]]
  real(8), parameter :: positive(*) = [abs(x), 1 + (u - 0.5d0) * 1d-9, scale(u, [(mod(i, 700) - 350, i = 1, n)])]
  real(16), parameter :: wide(*) = x, wide_angle(*) = angle, wide_positive(*) = positive
  real, parameter :: s(*) = x
  real(8), parameter :: unit(*) = [2 * u - 1, 1 - u**9 / 2, u**9 - 1], turned(*) = cshift(x, 7)
  complex(8), parameter :: z(*) = cmplx(x, turned, 8), w(*) = [z(n + 1:), cmplx(turned(:n), x(:n) * (1 + u**9), 8)]
  logical, parameter :: agree(*) = [ &
    all(asin(unit) == real(asin(real(unit, 16)), 8)), all(acos(unit) == real(acos(real(unit, 16)), 8)), &
    all(atan2(x, turned) == real(atan2(wide, real(turned, 16)), 8)), all(abs(z) == real(abs(cmplx(z, kind=16)), 8)), &
    all(z * w == cmplx(cmplx(z, kind=16) * w, kind=8)), all(z / w == cmplx(cmplx(z, kind=16) / w, kind=8)), &
    all(sin(angle) == real(sin(wide_angle), 8)), all(cos(angle) == real(cos(wide_angle), 8)), &
    all(tan(angle) == real(tan(wide_angle), 8)), all(atan(angle) == real(atan(wide_angle), 8)), &
    all(exp(x * 8) == real(exp(wide * 8), 8)), all(sinh(x) == real(sinh(wide), 8)), &
    all(cosh(x) == real(cosh(wide), 8)), all(tanh(x) == real(tanh(wide), 8)), &
    all(asinh(angle) == real(asinh(wide_angle), 8)), all(exp(z) == cmplx(exp(cmplx(z, kind=16)), kind=8)), &
    all(acosh(1 + positive) == real(acosh(real(1 + positive, 16)), 8)), &
    all(atanh(unit * 0.999d0) == real(atanh(real(unit * 0.999d0, 16)), 8)), &
    all(log(positive) == real(log(wide_positive), 8)), all(log10(positive) == real(log10(wide_positive), 8)), &
    all(u**(x(:n) * 4) == real(real(u, 16)**(wide(:n) * 4), 8)), &
    all(sin(s) == real(sin(real(s, 16)), 4)), all(exp(s) == real(exp(real(s, 16)), 4)), &
    all(log(abs(s)) == real(log(abs(real(s, 16))), 4)), all(s / 3 == real(real(s, 16) / 3, 4)), &
    all(sqrt(abs(s)) == real(sqrt(abs(real(s, 16))), 4))]
  if (.not. all(agree)) print *, agree
  if (.not. all(agree)) stop 99
  print '(a)', 'ok'
end program
