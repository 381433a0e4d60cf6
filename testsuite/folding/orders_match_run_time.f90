! Reductions and integer powers round at the same steps when folded as when run.
program p
  implicit none
  integer :: i
  integer, parameter :: n = 60, powers(*) = [(i, i = -17, 17)]
  real, parameter :: a(n) = [((-1.07)**i / i, i = 1, n)], m(6, 10) = reshape(a, [6, 10])
  real, parameter :: folded(*) = [sum(a), sum(a, a > 0), product(1 + a), dot_product(a, a(n:1:-1)), sum(m, 2), &
    matmul(m, transpose(m)), matmul(a(:6), m), 1.1**powers, mod(a * 100, 0.3), modulo(a * 100, -0.3)]
  real, parameter :: lost = sum([1e8, 1.0, -1e8, 1.0])
  real, volatile :: b(n), k(6, 10), base
  b = a
  k = m
  base = 1.1
  if (any(folded /= [sum(b), sum(b, b > 0), product(1 + b), dot_product(b, b(n:1:-1)), sum(k, 2), &
    matmul(k, transpose(k)), matmul(b(:6), k), base**powers, mod(b * 100, 0.3), modulo(b * 100, -0.3)])) stop 1
  if (lost /= 1) stop 2
  print '(a)', 'ok'
end program
