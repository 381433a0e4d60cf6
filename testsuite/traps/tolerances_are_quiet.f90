! A default REAL literal in an ordering comparison is a tolerance, whose last digits do not matter.
! options: -Werror
real(8) :: x = 1, y = 1
if (abs(x - y) > 1e-6*abs(y)) stop 1
if (cmplx(1d0, 0d0) /= 1) stop 2
print '(a)', 'ok'
end
