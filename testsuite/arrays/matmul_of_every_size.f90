! MATMUL sums each element's products in order, whatever is left over from the blocks that it works in.
real, allocatable :: a(:,:), b(:,:), c(:,:)
do n = 0, 71, 3
  do m = 0, 5
    a = reshape([(1./i, i = 1, (m + 9)*n)], [m + 9, n])
    b = reshape([(i/7., i = 1, n*m)], [n, m])
    c = matmul(a, b)
    do j = 1, m
      if (any(matmul(a, b(:,j)) /= c(:,j))) stop 1
      if (any([(dot_product(a(i,:), b(:,j)), i = 1, m + 9)] /= c(:,j))) stop 2
    end do
    if (any(matmul(transpose(b), transpose(a)) /= transpose(c))) stop 3
  end do
end do
print '(a)', 'ok'
end
