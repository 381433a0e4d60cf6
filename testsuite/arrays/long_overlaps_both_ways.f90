! Large assignments that read their target on both sides agree with the same assignment from a copy.
integer, allocatable :: a(:), b(:), m(:,:), p(:,:), q(:,:)
character(3), allocatable :: s(:), t(:)
do n = 0, 2600, 173
  a = [(mod(i*i, 97), i = 1, n + 700)]
  b = a
  a(3:n) = a(1:n - 2) + 2*a(4:n + 1) + cshift(b(3:n), 2)
  if (any(a(3:n) /= b(1:n - 2) + 2*b(4:n + 1) + cshift(b(3:n), 2))) stop 1
  a = b
  a(2:n) = a(:n - 1) - a(3:n + 1) + eoshift(b(2:n), -1)
  if (any(a(2:n) /= b(:n - 1) - b(3:n + 1) + eoshift(b(2:n), -1)) .or. a(1) /= b(1)) stop 5
  a = b
  a(601:n + 600) = a(1:n) - a(602:n + 601)
  if (any(a(601:n + 600) /= b(1:n) - b(602:n + 601)) .or. any(a(n + 601:) /= b(n + 601:))) stop 2
  s = achar(48 + mod(b, 10)) // 'xy'
  t = s
  s(2:n) = s(1:n - 1)(1:1) // s(3:n + 1)
  if (any(s(2:n) /= t(1:n - 1)(1:1) // t(3:n + 1)(1:2))) stop 3
  k = 3 + 2600/(n + 4)
  m = reshape([(mod(i*i, 89), i = 1, k*(n/8 + 9))], [k, n/8 + 9])
  p = m
  j = size(m, 2)
  m(2:k - 1,4:j - 1) = m(:k - 2,:j - 4) + m(3:,5:) - m(k - 1:2:-1,4:j - 1) + eoshift(p(3:,5:), 1, dim=2)
  q = p(:k - 2,:j - 4) + p(3:,5:) - p(k - 1:2:-1,4:j - 1) + eoshift(p(3:,5:), 1, dim=2)
  p(2:k - 1,4:j - 1) = q
  if (any(m /= p)) stop 4
end do
print '(a)', 'ok'
end
