! Pairwise forces: expressions of three elements on the columns of assumed-shape arrays.
module forces
  implicit none
contains
  subroutine attract(position, mass, force)
    real(8), intent(in) :: position(:,:), mass(:)
    real(8), intent(out) :: force(:,:)
    real(8) :: apart(3), squared
    integer :: i, j
    force = 0
    do i = 1, size(mass)
      do j = i + 1, size(mass)
        apart = position(:,j) - position(:,i)
        squared = sum(apart**2) + 0.5d0
        apart = apart*mass(i)*mass(j)/(squared*sqrt(squared))
        force(:,i) = force(:,i) + apart
        force(:,j) = force(:,j) - apart
      end do
    end do
  end subroutine
end module

program gravity
  use forces
  implicit none
  real(8), allocatable :: position(:,:), velocity(:,:), force(:,:), mass(:)
  integer :: n, i, step
  n = 300 + command_argument_count()
  allocate(position(3,n), velocity(3,n), force(3,n))
  mass = [(1 + 0.1d0*mod(i, 5), i = 1, n)]
  position = reshape([(10*sin(1d0*i**2), i = 1, 3*n)], [3, n])
  velocity = 0
  do step = 1, 800
    call attract(position, mass, force)
    do i = 1, n
      velocity(:,i) = velocity(:,i) + 1d-3*force(:,i)/mass(i)
    end do
    position = position + 1d-3*velocity
  end do
  print '(es14.6)', sum(velocity**2)
end program
