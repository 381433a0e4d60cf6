! With -fno-range-check a constant INTEGER wraps around, and a constant REAL becomes an infinity or a NaN.
! options: -fno-range-check
integer, parameter :: lowest = 2147483648, wrapped = huge(0) + 2, products(2) = [65536, 3]*65536
integer(1), parameter :: byte = 255, suffixed = 200_1
integer(8), parameter :: big = 12345678901
real, parameter :: infinity = 1./0., nan = 0./0., large = huge(1.)*2, literal = -1e400, narrowed = 1d300
if (lowest /= ibset(0, 31) .or. wrapped /= -huge(0) .or. any(products /= [0, 196608])) stop 1
if (byte /= -1 .or. suffixed /= -56 .or. big /= 12345678901_8) stop 2
if (any([infinity, large, -literal, narrowed] <= huge(1.)) .or. .not. isnan(nan)) stop 3
print '(a)', 'ok'
end
