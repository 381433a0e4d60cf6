! Each specific name gives the value and kind of its generic, and those that may be passed work as arguments.
program specific_names
  implicit none
  intrinsic :: dsin, cabs, isign, nint, len, index, dprod
  integer :: i = -77, j = 3
  real :: x = 0.625, y = -0.25
  real(8) :: d = 0.7d0, e = -0.3d0
  complex :: z = (3, -4)
  complex(8) :: w = (-0.1d0, 2d0)
  character(200) :: text = 'banana', value
  character(2) :: part = 'na'
  if (iabs(i) /= abs(i) .or. kind(iabs(i)) /= kind(abs(i))) stop 1
  if (dabs(d) /= abs(d) .or. kind(dabs(d)) /= kind(abs(d))) stop 2
  if (cabs(z) /= abs(z) .or. kind(cabs(z)) /= kind(abs(z))) stop 3
  if (cdabs(w) /= abs(w) .or. kind(cdabs(w)) /= kind(abs(w))) stop 4
  if (zabs(w) /= abs(w) .or. kind(zabs(w)) /= kind(abs(w))) stop 5
  if (dimag(w) /= aimag(w) .or. kind(dimag(w)) /= kind(aimag(w))) stop 6
  if (imag(z) /= aimag(z) .or. kind(imag(z)) /= kind(aimag(z))) stop 7
  if (imagpart(z) /= aimag(z) .or. kind(imagpart(z)) /= kind(aimag(z))) stop 8
  if (dint(d) /= aint(d) .or. kind(dint(d)) /= kind(aint(d))) stop 9
  if (dnint(d) /= anint(d) .or. kind(dnint(d)) /= kind(anint(d))) stop 10
  if (dconjg(w) /= conjg(w) .or. kind(dconjg(w)) /= kind(conjg(w))) stop 11
  if (dfloat(i) /= dble(i) .or. kind(dfloat(i)) /= kind(dble(i))) stop 12
  if (idim(i, j) /= dim(i, j) .or. kind(idim(i, j)) /= kind(dim(i, j))) stop 13
  if (ddim(d, e) /= dim(d, e) .or. kind(ddim(d, e)) /= kind(dim(d, e))) stop 14
  if (ifix(9 * x) /= int(9 * x) .or. kind(ifix(9 * x)) /= kind(int(9 * x))) stop 15
  if (idint(9 * d) /= int(9 * d) .or. kind(idint(9 * d)) /= kind(int(9 * d))) stop 16
  if (int2(9 * x) /= int(9 * x, 2) .or. kind(int2(9 * x)) /= kind(int(9 * x, 2))) stop 17
  if (int8(9 * x) /= int(9 * x, 8) .or. kind(int8(9 * x)) /= kind(int(9 * x, 8))) stop 18
  if (max0(i, j) /= max(i, j) .or. kind(max0(i, j)) /= kind(max(i, j))) stop 19
  if (amax0(i, j) /= real(max(i, j)) .or. kind(amax0(i, j)) /= kind(real(max(i, j)))) stop 20
  if (amax1(x, y) /= max(x, y) .or. kind(amax1(x, y)) /= kind(max(x, y))) stop 21
  if (max1(9 * x, y) /= int(max(9 * x, y)) .or. kind(max1(9 * x, y)) /= kind(int(max(9 * x, y)))) stop 22
  if (dmax1(d, e) /= max(d, e) .or. kind(dmax1(d, e)) /= kind(max(d, e))) stop 23
  if (min0(i, j) /= min(i, j) .or. kind(min0(i, j)) /= kind(min(i, j))) stop 24
  if (amin0(i, j) /= real(min(i, j)) .or. kind(amin0(i, j)) /= kind(real(min(i, j)))) stop 25
  if (amin1(x, y) /= min(x, y) .or. kind(amin1(x, y)) /= kind(min(x, y))) stop 26
  if (min1(9 * x, y) /= int(min(9 * x, y)) .or. kind(min1(9 * x, y)) /= kind(int(min(9 * x, y)))) stop 27
  if (dmin1(d, e) /= min(d, e) .or. kind(dmin1(d, e)) /= kind(min(d, e))) stop 28
  if (amod(x, y) /= mod(x, y) .or. kind(amod(x, y)) /= kind(mod(x, y))) stop 29
  if (dmod(d, e) /= mod(d, e) .or. kind(dmod(d, e)) /= kind(mod(d, e))) stop 30
  if (idnint(d) /= nint(d) .or. kind(idnint(d)) /= kind(nint(d))) stop 31
  if (float(i) /= real(i) .or. kind(float(i)) /= kind(real(i))) stop 32
  if (sngl(d) /= real(d) .or. kind(sngl(d)) /= kind(real(d))) stop 33
  if (dreal(w) /= real(w) .or. kind(dreal(w)) /= kind(real(w))) stop 34
  if (realpart(z) /= real(z) .or. kind(realpart(z)) /= kind(real(z))) stop 35
  if (isign(i, j) /= sign(i, j) .or. kind(isign(i, j)) /= kind(sign(i, j))) stop 36
  if (dsign(d, e) /= sign(d, e) .or. kind(dsign(d, e)) /= kind(sign(d, e))) stop 37
  if (dacos(d) /= acos(d) .or. kind(dacos(d)) /= kind(acos(d))) stop 38
  if (dacosh(1 + d) /= acosh(1 + d) .or. kind(dacosh(1 + d)) /= kind(acosh(1 + d))) stop 39
  if (dasin(d) /= asin(d) .or. kind(dasin(d)) /= kind(asin(d))) stop 40
  if (dasinh(d) /= asinh(d) .or. kind(dasinh(d)) /= kind(asinh(d))) stop 41
  if (datan(d) /= atan(d) .or. kind(datan(d)) /= kind(atan(d))) stop 42
  if (datan2(d, e) /= atan2(d, e) .or. kind(datan2(d, e)) /= kind(atan2(d, e))) stop 43
  if (datanh(d) /= atanh(d) .or. kind(datanh(d)) /= kind(atanh(d))) stop 44
  if (besj0(x) /= bessel_j0(x) .or. kind(besj0(x)) /= kind(bessel_j0(x))) stop 45
  if (dbesj0(d) /= bessel_j0(d) .or. kind(dbesj0(d)) /= kind(bessel_j0(d))) stop 46
  if (besj1(x) /= bessel_j1(x) .or. kind(besj1(x)) /= kind(bessel_j1(x))) stop 47
  if (dbesj1(d) /= bessel_j1(d) .or. kind(dbesj1(d)) /= kind(bessel_j1(d))) stop 48
  if (besjn(j, x) /= bessel_jn(j, x) .or. kind(besjn(j, x)) /= kind(bessel_jn(j, x))) stop 49
  if (dbesjn(j, d) /= bessel_jn(j, d) .or. kind(dbesjn(j, d)) /= kind(bessel_jn(j, d))) stop 50
  if (besy0(x) /= bessel_y0(x) .or. kind(besy0(x)) /= kind(bessel_y0(x))) stop 51
  if (dbesy0(d) /= bessel_y0(d) .or. kind(dbesy0(d)) /= kind(bessel_y0(d))) stop 52
  if (besy1(x) /= bessel_y1(x) .or. kind(besy1(x)) /= kind(bessel_y1(x))) stop 53
  if (dbesy1(d) /= bessel_y1(d) .or. kind(dbesy1(d)) /= kind(bessel_y1(d))) stop 54
  if (besyn(j, x) /= bessel_yn(j, x) .or. kind(besyn(j, x)) /= kind(bessel_yn(j, x))) stop 55
  if (dbesyn(j, d) /= bessel_yn(j, d) .or. kind(dbesyn(j, d)) /= kind(bessel_yn(j, d))) stop 56
  if (dcos(d) /= cos(d) .or. kind(dcos(d)) /= kind(cos(d))) stop 57
  if (ccos(z) /= cos(z) .or. kind(ccos(z)) /= kind(cos(z))) stop 58
  if (cdcos(w) /= cos(w) .or. kind(cdcos(w)) /= kind(cos(w))) stop 59
  if (zcos(w) /= cos(w) .or. kind(zcos(w)) /= kind(cos(w))) stop 60
  if (dcosh(d) /= cosh(d) .or. kind(dcosh(d)) /= kind(cosh(d))) stop 61
  if (derf(d) /= erf(d) .or. kind(derf(d)) /= kind(erf(d))) stop 62
  if (derfc(d) /= erfc(d) .or. kind(derfc(d)) /= kind(erfc(d))) stop 63
  if (dexp(d) /= exp(d) .or. kind(dexp(d)) /= kind(exp(d))) stop 64
  if (cexp(z) /= exp(z) .or. kind(cexp(z)) /= kind(exp(z))) stop 65
  if (cdexp(w) /= exp(w) .or. kind(cdexp(w)) /= kind(exp(w))) stop 66
  if (zexp(w) /= exp(w) .or. kind(zexp(w)) /= kind(exp(w))) stop 67
  if (dgamma(d) /= gamma(d) .or. kind(dgamma(d)) /= kind(gamma(d))) stop 68
  if (alog(x) /= log(x) .or. kind(alog(x)) /= kind(log(x))) stop 69
  if (dlog(d) /= log(d) .or. kind(dlog(d)) /= kind(log(d))) stop 70
  if (clog(z) /= log(z) .or. kind(clog(z)) /= kind(log(z))) stop 71
  if (cdlog(w) /= log(w) .or. kind(cdlog(w)) /= kind(log(w))) stop 72
  if (zlog(w) /= log(w) .or. kind(zlog(w)) /= kind(log(w))) stop 73
  if (alog10(x) /= log10(x) .or. kind(alog10(x)) /= kind(log10(x))) stop 74
  if (dlog10(d) /= log10(d) .or. kind(dlog10(d)) /= kind(log10(d))) stop 75
  if (lgamma(x) /= log_gamma(x) .or. kind(lgamma(x)) /= kind(log_gamma(x))) stop 76
  if (algama(x) /= log_gamma(x) .or. kind(algama(x)) /= kind(log_gamma(x))) stop 77
  if (dlgama(d) /= log_gamma(d) .or. kind(dlgama(d)) /= kind(log_gamma(d))) stop 78
  if (dsin(d) /= sin(d) .or. kind(dsin(d)) /= kind(sin(d))) stop 79
  if (csin(z) /= sin(z) .or. kind(csin(z)) /= kind(sin(z))) stop 80
  if (cdsin(w) /= sin(w) .or. kind(cdsin(w)) /= kind(sin(w))) stop 81
  if (zsin(w) /= sin(w) .or. kind(zsin(w)) /= kind(sin(w))) stop 82
  if (dsinh(d) /= sinh(d) .or. kind(dsinh(d)) /= kind(sinh(d))) stop 83
  if (dsqrt(d) /= sqrt(d) .or. kind(dsqrt(d)) /= kind(sqrt(d))) stop 84
  if (csqrt(z) /= sqrt(z) .or. kind(csqrt(z)) /= kind(sqrt(z))) stop 85
  if (cdsqrt(w) /= sqrt(w) .or. kind(cdsqrt(w)) /= kind(sqrt(w))) stop 86
  if (zsqrt(w) /= sqrt(w) .or. kind(zsqrt(w)) /= kind(sqrt(w))) stop 87
  if (dtan(d) /= tan(d) .or. kind(dtan(d)) /= kind(tan(d))) stop 88
  if (dtanh(d) /= tanh(d) .or. kind(dtanh(d)) /= kind(tanh(d))) stop 89
  if (and(i, j) /= iand(i, j) .or. kind(and(i, j)) /= kind(iand(i, j))) stop 90
  if (or(i, j) /= ior(i, j) .or. kind(or(i, j)) /= kind(ior(i, j))) stop 91
  if (xor(i, j) /= ieor(i, j) .or. kind(xor(i, j)) /= kind(ieor(i, j))) stop 92
  if (lshift(i, j) /= shiftl(i, j) .or. kind(lshift(i, j)) /= kind(shiftl(i, j))) stop 93
  if (rshift(i, j) /= shifta(i, j) .or. kind(rshift(i, j)) /= kind(shifta(i, j))) stop 94
  if (lnblnk(text) /= len_trim(text) .or. kind(lnblnk(text)) /= kind(len_trim(text))) stop 95
  if (iargc() /= command_argument_count() .or. kind(iargc()) /= kind(command_argument_count())) stop 96
  call getenv('PATH', value)
  call get_environment_variable('PATH', text)
  if (value /= text) stop 97
  if (dsind(d) /= sind(d) .or. dcosd(d) /= cosd(d) .or. dtand(d) /= tand(d) .or. datan2d(d, e) /= atan2d(d, e)) stop 100
  if (dasind(d) /= asind(d) .or. dacosd(d) /= acosd(d) .or. datand(d) /= atand(d)) stop 101
  call pass(dsin, cabs, isign, nint, len, index, dprod)
  print '(a)', 'ok'
contains
  subroutine pass(sine, modulus, signed, rounded, length, position, times)
    real(8), external :: sine, times
    real, external :: modulus
    integer, external :: signed, rounded, length, position
    if (sine(d) /= sin(d) .or. modulus(z) /= 5 .or. signed(j, i) /= -3 .or. times(x, y) /= x * y) stop 98
    if (rounded(x) /= 1 .or. length(part) /= 2 .or. position('banana', part) /= 3) stop 99
  end subroutine
end program
