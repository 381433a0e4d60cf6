! MATMUL adds its products in order of the shared dimension, for any shape, stride and kind.
program matrix_products
  implicit none
  integer, parameter :: sides(*) = [0, 3, 7, 8, 9, 16, 19, 37]
  real(8), parameter :: infinity = transfer(int(z'7FF0000000000000', 8), 1d0)
  real(8), allocatable :: a(:,:), b(:,:), c(:,:)
  integer :: i, j, k
  do i = 1, size(sides)
    do j = 1, size(sides)
      do k = 1, size(sides)
        a = filled(2*sides(i), sides(k))
        b = filled(sides(k), sides(j))
        call check(a(:sides(i),:), b)
        call check(a(size(a, 1):1:-2,:), b(:,size(b, 2):1:-1))
      end do
    end do
  end do
  ! These take several blocks of rows, and then one strip for each block.
  call check(filled(150, 400), filled(400, 9))
  call check(filled(19, 4000), filled(4000, 9))

  ! A sum starts at a positive zero, and an infinity reaches only its own row.
  a = 0*filled(19, 8)
  b = -abs(filled(8, 9))
  a = abs(a)
  a(19,1) = infinity
  c = matmul(a, b)
  if (any(transfer(c(:18,:), [0_8]) /= 0) .or. any(c(19,:) /= -infinity)) stop 4
  print '(a)', 'ok'
contains
  function filled(rows, columns)
    integer, intent(in) :: rows, columns
    real(8) :: filled(rows,columns)
    integer :: n
    filled = reshape([((mod(37*n, 101) - 50.5d0)/7, n = 1, rows*columns)], [rows, columns])
  end function

  subroutine check(left, right)
    real(8), intent(in) :: left(:,:), right(:,:)
    real(8) :: wanted(size(left, 1),size(right, 2)), turned(size(right, 2),size(right, 1))
    real(8) :: lying(size(left, 2),size(left, 1))
    real :: single(size(left, 1),size(right, 2))
    integer :: column, term
    wanted = 0
    single = 0
    do column = 1, size(right, 2)
      do term = 1, size(right, 1)
        wanted(:,column) = wanted(:,column) + left(:,term)*right(term,column)
        single(:,column) = single(:,column) + real(left(:,term))*real(right(term,column))
      end do
    end do
    turned = transpose(right)
    lying = transpose(left)
    if (any(matmul(left, right) /= wanted)) stop 1
    if (any(matmul(left, transpose(turned)) /= wanted)) stop 2
    if (any(matmul(real(left), real(right)) /= single)) stop 3
    do column = 1, size(right, 2)
      if (any(matmul(left, right(:,column)) /= wanted(:,column))) stop 5
      if (any(matmul(transpose(lying), right(:,column)) /= wanted(:,column))) stop 6
    end do
  end subroutine
end program
