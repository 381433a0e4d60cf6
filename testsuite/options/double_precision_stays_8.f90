! With -fdefault-double-8, DOUBLE PRECISION and default REAL are one kind, and a plain literal loses no digits.
! options: -fdefault-real-8 -fdefault-double-8
double precision :: d = 0.1
if (kind(d) /= 8 .or. kind(1d0) /= 8 .or. kind(1) /= 4 .or. d /= 0.1_8) stop 1
if (dsqrt(d) /= sqrt(0.1) .or. kind(dcmplx(d)) /= 8 .or. cmplx(d, d) /= (0.1_8, 0.1_8)) stop 2
print '(a)', 'ok'
end
