! An implied loop's variable is its own, its bounds are fixed on entry, and it may be consumed in any order.
program implied_loops_at_run_time
  implicit none
  integer :: i, j, n, a(4), m(2,2)
  character(3) :: text
  i = 50; n = 4 + command_argument_count(); a = [1, 2, 3, 4]; text = 'abc'
  a = [(i, i = n, 1, -1)] + i
  if (any(a /= [54, 53, 52, 51])) stop 1
  a = cshift([(i*i, i = 1, n)], 1) + [(sum([(j, j = 1, i)]), i = 1, n)]
  if (any(a /= [5, 12, 22, 11])) stop 2
  a = [(a(n + 1 - i), i = 1, n)]
  if (any(a /= [11, 22, 12, 5])) stop 3
  a = [(i, i = a(4), a(4) + 3)]
  if (any(a /= [5, 6, 7, 8])) stop 4
  forall (j = 1:2) m(:,j) = [(10*i + j, i = j, j + 1)]
  if (any(m /= reshape([11, 21, 22, 32], [2, 2]))) stop 5
  if (any([((i, j = 1, i), i = 1, n - 1)] /= [1, 2, 2, 3, 3, 3])) stop 6
  if (any([(a(:i), i = 0, 2)] /= [5, 5, 6]) .or. any([(text(i:i), i = 3, 1, -2)] /= ['c', 'a'])) stop 7
  where ([(i > 2, i = 1, n)]) a = [(a(1) + i, i = 1, n)]
  if (any(a /= [5, 6, 8, 9]) .or. i /= 50) stop 8
  if (sum([(i, i = 1, n)]) + maxval([(-i, i = 2, n)]) + dot_product([(i, i = 1, n)], [(i, i = n, 1, -1)]) /= 28) stop 9
  i = 2
  if (any([(i, i = 1, 2), i] /= [1, 2, 2]) .or. any(a([(i, i = 4, 3, -1)]) /= [9, 8])) stop 10
  print '(a)', 'ok'
end
