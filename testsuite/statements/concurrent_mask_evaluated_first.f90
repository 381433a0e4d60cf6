! The mask of DO CONCURRENT is evaluated for every index before any iteration runs.
integer :: a(4), k
a = 1
do concurrent (i = 1:4, a(5 - i) > 0)
  a(i) = 0
end do
if (any(a /= 0)) stop 1
a = [1, 0, 1, 0]
do concurrent (i = 1:4, a(i) > 0)
  if (i > 1) a(i) = -i
end do
if (any(a /= [1, 0, -3, 0])) stop 2
k = 1
do concurrent (i = 1:4, k == 1)
  do k = 1, 3
    a(i) = k*i
  end do
end do
if (any(a /= [3, 6, 9, 12])) stop 3
print '(a)', 'ok'
end
