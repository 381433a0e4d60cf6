! Gaussian elimination with partial pivoting, by updates of columns.
module factors
  implicit none
contains
  subroutine factorize(a)
    real(8), intent(inout) :: a(:,:)
    real(8) :: row(size(a, 2))
    integer :: n, j, k, pivot
    n = size(a, 1)
    do k = 1, n - 1
      pivot = k - 1 + maxloc(abs(a(k:,k)), 1)
      row = a(k,:)
      a(k,:) = a(pivot,:)
      a(pivot,:) = row
      a(k+1:,k) = a(k+1:,k)/a(k,k)
      do j = k + 1, n
        a(k+1:,j) = a(k+1:,j) - a(k+1:,k)*a(k,j)
      end do
    end do
  end subroutine
end module

program elimination
  use factors
  implicit none
  real(8), allocatable :: matrix(:,:), a(:,:)
  real(8) :: total
  integer :: n, i, step
  n = 200 + command_argument_count()
  matrix = reshape([(sin(1d0*i**2), i = 1, n*n)], [n, n])
  total = 0
  do step = 1, 250
    a = matrix + 1d-3*step
    call factorize(a)
    total = total + sum([(log(abs(a(i,i))), i = 1, n)])
  end do
  print '(es14.6)', total
end program
