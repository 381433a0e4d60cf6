! MATMUL of large matrices.
program products
  implicit none
  real(8), allocatable :: a(:,:), b(:,:), c(:,:)
  integer :: n, i, j, step
  n = 700 + command_argument_count()
  allocate(a(n,n), b(n,n), c(n,n))
  do j = 1, n
    do i = 1, n
      a(i,j) = 1d0/(i + j)
      b(i,j) = mod(i*j, 11)
    end do
  end do
  do step = 1, 3
    c = matmul(a, b)
    b = matmul(c, a)
  end do
  print '(es14.6)', sum(b)
end program
