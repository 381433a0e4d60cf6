! Jacobi relaxation in DO loops over assumed-shape arrays, with a running maximum of the change.
program relaxation
  implicit none
  real(8), allocatable :: u(:,:), v(:,:)
  real(8) :: change
  integer :: n, step
  n = 150 + command_argument_count()
  allocate(u(n,n), v(n,n))
  u = 0
  u(:,1) = 1
  v = u
  do step = 1, 4000
    call relax(u, v, change)
    call relax(v, u, change)
    if (change < 1d-12) exit
  end do
  print '(2es14.6)', sum(u), change
contains
  subroutine relax(old, new, change)
    real(8), intent(in) :: old(:,:)
    real(8), intent(inout) :: new(:,:)
    real(8), intent(out) :: change
    integer :: i, j
    change = 0
    do j = 2, size(old, 2) - 1
      do i = 2, size(old, 1) - 1
        new(i,j) = 0.25d0*(old(i-1,j) + old(i+1,j) + old(i,j-1) + old(i,j+1))
        change = max(change, abs(new(i,j) - old(i,j)))
      end do
    end do
  end subroutine
end program
