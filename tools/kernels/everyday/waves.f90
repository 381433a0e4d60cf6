! Waves in three dimensions: DO loops over the allocatable components of an object, in single precision.
module grids
  implicit none
  type :: grid
    integer :: n
    real, allocatable :: height(:,:,:), rate(:,:,:), stiffness(:,:,:)
  contains
    procedure :: advance
  end type
contains
  subroutine advance(self, dt)
    class(grid), intent(inout) :: self
    real, intent(in) :: dt
    real :: curvature
    integer :: i, j, k
    do k = 2, self%n - 1
      do j = 2, self%n - 1
        do i = 2, self%n - 1
          curvature = (self%height(i-1,j,k) + self%height(i+1,j,k)) + (self%height(i,j-1,k) + self%height(i,j+1,k))
          curvature = (curvature + (self%height(i,j,k-1) + self%height(i,j,k+1))) - 6*self%height(i,j,k)
          self%rate(i,j,k) = self%rate(i,j,k) + dt*self%stiffness(i,j,k)*curvature
        end do
      end do
    end do
    self%height = self%height + dt*self%rate
  end subroutine
end module

program waves
  use grids
  implicit none
  type(grid) :: space
  integer :: n, i, step
  n = 42 + command_argument_count()
  space%n = n
  allocate(space%rate(n,n,n), source=0.0)
  space%height = reshape([(1 + 0.125*mod(i, 13), i = 1, n**3)], [n, n, n])
  space%stiffness = reshape([(1 + 0.25*mod(i, 3), i = 1, n**3)], [n, n, n])
  do step = 1, 3000
    call space%advance(0.125)
  end do
  print '(es14.6)', sum(real(space%height, 8)**2)
end program
