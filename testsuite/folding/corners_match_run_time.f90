! Where the standard leaves a result open, folding and generated code choose the same bits.
program p
  implicit none
  real, parameter :: infinity = real(z'7F800000'), nan = real(z'7FC00000')
  real, parameter :: a(*) = [0.0, -0.0, nan, 4.0, -4.0, infinity, 10.0], b(*) = [-0.0, 0.0, 1.0, -2.0, 2.0, nan, 10.0]
  real, parameter :: nans(3) = nan
  real, volatile :: x(size(a)), y(size(b)), lost(3)
  integer, volatile :: n
  x = a
  y = b
  lost = nans
  n = -40
  call same(1, max(a, b), max(x, y))
  call same(2, min(a, b), min(x, y))
  call same(3, dim(a, b), dim(x, y))
  call same(4, sign(a, b), sign(x, y))
  call same(5, modulo(a(3:), b(3:)), modulo(x(3:), y(3:)))
  call same(6, [maxval(a(:3)), maxval(b(:2)), minval(a(:3)), maxval(nans), maxval(-a(6:6)), maxval(a(:0))], &
    [maxval(x(:3)), maxval(y(:2)), minval(x(:3)), maxval(lost), maxval(-x(6:6)), maxval(x(:0))])
  call same(7, [spacing(a), fraction(a), rrspacing(a), real(exponent(a))], &
    [spacing(x), fraction(x), rrspacing(x), real(exponent(x))])
  call same(8, real([maxloc(nans), maxloc(nans, back=.true.), minloc(a(:3), back=.true.)]), &
    real([maxloc(lost), maxloc(lost, back=.true.), minloc(x(:3), back=.true.)]))
  call same(9, [a(7)**(-40), a**0], [x(7)**n, x**(n + 40)])
  print '(a)', 'ok'
contains
  subroutine same(number, folded, computed)
    integer, intent(in) :: number
    real, intent(in) :: folded(:), computed(:)
    if (all(transfer(folded, [0]) == transfer(computed, [0]) .or. isnan(folded) .and. isnan(computed))) return
    print *, number, folded, '/=', computed
    stop 1
  end subroutine
end program
