! Operations on whole constant arrays give what the same operations give at run time, one element at a time.
program p
  implicit none
  integer :: i
  integer, parameter :: a(*) = [(mod(i * 37, 23) - 11, i = 1, 40)], b(*) = [(mod(i, 7) * 2 - 7, i = 1, 40)]
  real, parameter :: x(4, 10) = reshape(a / 3.0, [4, 10])
  complex, parameter :: z(*) = [complex :: (2, 0), (0, -3), (-0.0, 0.0), (1.5, -0.0), (-0.1, 7)]
  integer, parameter :: whole(*) = [modulo(a, b), int(modulo(a * 1_8, -5_8)), a**2, 2**abs(b), b**a(1), sum(a), &
    maxloc(a), minloc(a), maxloc(x, 1), minloc(x)]
  real, parameter :: sums(*) = [sum(x), sum(x, 1), maxval(x, 1), minval(x)]
  complex, parameter :: products(*) = [(z * z(i), i = 1, 5)]
  integer, volatile :: va(40) = a, vb(40) = b
  real, volatile :: vx(4, 10) = x
  complex, volatile :: vz(5) = z
  if (any(whole /= [modulo(va, vb), int(modulo(va * 1_8, -5_8)), va**2, 2**abs(vb), vb**va(1), sum(va), &
    maxloc(va), minloc(va), maxloc(vx, 1), minloc(vx)])) stop 1
  if (any(sums /= [sum(vx), sum(vx, 1), maxval(vx, 1), minval(vx)])) stop 2
  if (any(transfer(products(:24), [0]) /= transfer([(vz * vz(i), i = 1, 4), vz(:4) * vz(5)], [0]))) stop 3
  print '(a)', 'ok'
end program
