! NaN, infinities and signed zeros in reductions and elemental functions at run time.
program special_values_at_run_time
  implicit none
  real :: zero, nan, inf, a(4), m(2,2)
  zero = command_argument_count()
  nan = zero/zero; inf = 1/zero
  a = [nan, 2.0, nan, -1.0]
  if (maxval(a) /= 2 .or. minval(a) /= -1 .or. maxloc(a, 1) /= 2 .or. minloc(a, 1) /= 4) stop 1
  if (maxval(a(::2)) == maxval(a(::2)) .or. maxloc(a(::2), 1) /= 1) stop 2
  if (maxval([-inf, -inf]) /= -inf .or. maxloc([-inf, -inf], 1) /= 1 .or. minval([inf]) /= inf) stop 3
  if (maxloc(a, 1, [.false., .false., .true., .false.]) /= 3) stop 4
  m = reshape(a, [2, 2])
  if (any(maxval(m, 1) /= [2, -1]) .or. any(maxloc(m, 2) /= 1)) stop 5
  where (a > 0)
    a = 1
  elsewhere (a <= 0)
    a = 2
  elsewhere
    a = 3
  end where
  if (any(a /= [3, 1, 3, 2])) stop 6
  if (sign(1.0, -zero) /= -1 .or. sign(1.0, zero - zero) /= 1 .or. sign(1.0, aint(zero - 0.5)) /= -1) stop 7
  if (nint(0.49999997 + zero) /= 0 .or. nint(zero - 2.5) /= -3 .or. anint(8388609.0 + zero) /= 8388609) stop 8
  if (modulo(zero - 1, 3.0) /= 2 .or. mod(1e30 + zero, 7.0) /= mod(1e30, 7.0)) stop 9
  if (abs(cmplx(3e30, 4e30 + zero)) > 6e30 .or. norm2([3e30, 4e30 + zero]) > 6e30) stop 10
  if (abs(cmplx(1e30, 1e30 + zero)/cmplx(1e30, 1e30 + zero) - 1) > 1e-6) stop 11
  if (findloc([nan, 1.0], nan, 1) /= 0 .or. nan**int(zero) /= 1) stop 12
  if (sum(a + nan, a > 5) /= 0 .or. sum([inf, 1.0], [.false., .true.]) /= 1) stop 13
  print '(a)', 'ok'
end
