! Conjugate gradients with a sparse matrix that is held in allocatable components.
module sparse
  implicit none
  type :: matrix
    integer, allocatable :: first(:), column(:)
    real(8), allocatable :: value(:)
  end type
contains
  subroutine multiply(a, x, y)
    type(matrix), intent(in) :: a
    real(8), intent(in) :: x(:)
    real(8), intent(out) :: y(:)
    integer :: i, k
    do i = 1, size(y)
      y(i) = 0
      do k = a%first(i), a%first(i+1) - 1
        y(i) = y(i) + a%value(k)*x(a%column(k))
      end do
    end do
  end subroutine

  subroutine solve(a, b, x)
    type(matrix), intent(in) :: a
    real(8), intent(in) :: b(:)
    real(8), intent(out) :: x(:)
    real(8), dimension(size(b)) :: residual, direction, image
    real(8) :: step, old, new
    integer :: iteration
    x = 0
    residual = b
    direction = b
    old = dot_product(residual, residual)
    do iteration = 1, 50
      call multiply(a, direction, image)
      step = old/dot_product(direction, image)
      x = x + step*direction
      residual = residual - step*image
      new = dot_product(residual, residual)
      direction = residual + new/old*direction
      old = new
    end do
  end subroutine
end module

program gradients
  use sparse
  implicit none
  integer, parameter :: offsets(5) = [-60, -1, 0, 1, 60]
  type(matrix) :: a
  real(8), allocatable :: b(:), x(:)
  integer :: n, i, k, step
  n = 3600 + command_argument_count()
  a%first = [(5*i + 1, i = 0, n)]
  a%column = [((modulo(i + offsets(k), n) + 1, k = 1, 5), i = 0, n - 1)]
  a%value = [([-1d0, -1d0, 4.1d0, -1d0, -1d0], i = 1, n)]
  b = [(sin(1d0*i**2), i = 1, n)]
  allocate(x(n))
  do step = 1, 150
    call solve(a, b + 1d-3*step, x)
  end do
  print '(es14.6)', sum(x**2)
end program
