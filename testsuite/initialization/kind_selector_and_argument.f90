! A KIND selector or KIND argument may be any scalar integer constant expression.
! std: f2018
program p
  implicit none
  integer, parameter :: kinds(2) = (/ kind(1.0), kind(1d0) /)
  double precision :: d
  real(kind=kinds(3 - 1)) :: x
  complex(kind(d)) :: z
  integer(kind=selected_int_kind(2 * 3)) :: i
  i = 3
  if (kind(x) /= kind(1d0) .or. kind(z) /= kind(1d0)) stop 1
  if (range(i) < 6) stop 2
  if (kind(real(i, kind(d))) /= kind(1d0)) stop 3
  if (kind(cmplx(i, i, kind=kinds(size(kinds)))) /= kind(1d0)) stop 4
  if (int(3.75, kind=kind(i)) /= 3) stop 5
  print '(a)', 'ok'
end program
