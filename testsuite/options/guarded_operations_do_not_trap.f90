! With traps on, nothing that a condition or a mask rules out is computed, however the code is optimized.
! options: -ffpe-trap=invalid,zero,overflow
real, volatile :: given(40)
real :: x(40), y(40), total
real(16) :: wide
integer :: whole(40)
given = [(real(mod(i, 4) - 1), i = 1, 40)]
x = given
y = 0
where (x /= 0) y = 1/x
if (sum(y) /= 5) stop 1
where (x >= 0) y = sqrt(x*x*x*x*x*4)/2
where (abs(x) < 2) y = huge(x)*x
do i = 1, 40
  total = 0
  if (x(i) /= 0) total = 4/x(i)
  y(i) = total
  total = x(i)*1e9
  whole(i) = 0
  if (abs(total) < 2e9) whole(i) = int(total*2)
  if (x(i) > 0) y(i) = y(i) + sqrt(x(i)*x(i)*x(i)*x(i))
end do
if (sum(y) /= 70 .or. whole(2) /= 2000000000) stop 2
if (abs(x(1)**nint(x(3))) /= 0 .or. abs(cmplx(x(1), x(1))) /= 0) stop 3
if ((2, 2)/cmplx(x(1), x(3)) /= (1, -1) .or. norm2(x(1:1)) /= 0 .or. maxval(x, mask=x < 0) /= -1) stop 4
wide = x(3)
if (wide/4 /= 0.5 .or. modulo(x(4), x(3)) /= 1 .or. sign(x(3), x(4)) /= -2 .or. dim(x(4), x(3)) /= 0) stop 5
print '(a)', 'ok'
end
