! MAXVAL and MINVAL of many reals give the first of two zeros, pass over NaNs, and tell no elements from no numbers.
real(8) :: x(100), zero, nan, infinity
real :: y(37,3)
zero = command_argument_count()
nan = zero/zero
infinity = 1/zero
do i = 1, 12
  x = -1
  x(i + 1:) = zero
  x(i) = -zero
  if (sign(1d0, maxval(x)) /= -1 .or. sign(1d0, minval(-x)) /= 1) stop 1
  if (sign(1d0, maxval(x, mask=[(j /= i, j = 1, 100)])) /= 1) stop 2
  x = nan
  x(8*i) = -3
  if (maxval(x) /= -3 .or. minval(x) /= -3) stop 3
  x(8*i) = -infinity
  if (maxval(x) /= -infinity .or. minval(-x) /= infinity) stop 4
end do
x = nan
if (maxval(x) == maxval(x) .or. minval(x) == minval(x)) stop 5
if (maxval(x, mask=x > 0) /= -huge(x) .or. minval(x(int(zero) + 1:0)) /= huge(x)) stop 6
y = reshape([(mod(7*i, 111), i = 1, 111)], shape(y))
width = maxval(y) - minval(y, mask=y > 4) + count(y > 100)
if (width /= 115) stop 7
if (max(nan, 1d0) /= 1 .or. min(nan, 1d0) /= 1 .or. sign(1d0, max(-zero, 0d0)) /= -1) stop 8
print '(a)', 'ok'
end
