! The ranks and extents that the arguments of intrinsics must have, and the extents that their results are known to have.
subroutine argument_shapes(v, m, open, n)
  implicit none
  integer :: v(3), m(2, 3), open(2, *), n, sizes(n)
  n = sum(n) ! error: E0404
  n = sum(v, [1]) ! error: E0404
  m = transpose(v) ! error: E0404
  v = matmul(v, v) ! error: E0404
  v = cshift(v, v) ! error: E0404
  m = cshift(m, [1, 2]) ! error: E0404
  m = reshape(v, sizes) ! error: E0404
  call mvbits(v, 0, 1, n, 0) ! error: E0404
  call date_and_time(values=v) ! error: E0404
  v = max(v, 1, [1, 2]) ! error: E0405
  n = sum(m, mask=v > 0) ! error: E0405
  n = dot_product(v, m(:, 1)) ! error: E0405
  m = matmul(m, m) ! error: E0405
  m = reshape(v, [2, 3]) ! error: E0405
  v = max(v, sum(m, 2)) ! error: E0405
  v = max(v, shape(m)) ! error: E0405
  v = max(v, transfer('sixteen letters!', v)) ! error: E0405
  m = max(m, spread(v, 2, 2)) ! error: E0405
  m = max(m, reshape(m, [3, n])) ! error: E0405
  n = size(open) ! error: E0409
  n = ubound(open, 2) ! error: E0409
  n = sum(shape(open)) ! error: E0409
  n = sum(open) ! error: E0409
  print *, max(open, 1_8) ! error: E0409
  n = size(open, 1) + sum(lbound(open)) + ubound(open, n) + kind(open) + sum(open(:, :n))
end subroutine
