! Charged particles in a magnetic field: a function with a result of three elements, in a hot loop.
module vectors
  implicit none
contains
  pure function cross(a, b)
    real(8), intent(in) :: a(:), b(:)
    real(8) :: cross(3)
    cross = [a(2)*b(3) - a(3)*b(2), a(3)*b(1) - a(1)*b(3), a(1)*b(2) - a(2)*b(1)]
  end function

  subroutine push(position, velocity, dt)
    real(8), intent(inout) :: position(:,:), velocity(:,:)
    real(8), intent(in) :: dt
    real(8) :: field(3), turned(3)
    integer :: p
    do p = 1, size(position, 2)
      field = dt/2*[0.01d0*position(2,p), -0.01d0*position(1,p), 1d0]
      turned = velocity(:,p) + cross(velocity(:,p), field)
      velocity(:,p) = velocity(:,p) + cross(turned, 2*field/(1 + dot_product(field, field)))
      position(:,p) = position(:,p) + dt*velocity(:,p)
    end do
  end subroutine
end module

program particles
  use vectors
  implicit none
  real(8), allocatable :: position(:,:), velocity(:,:)
  integer :: n, p, step
  n = 500 + command_argument_count()
  allocate(position(3,n), velocity(3,n))
  do p = 1, n
    position(:,p) = [sin(1d0*p), cos(2d0*p), 0d0]
    velocity(:,p) = [cos(3d0*p), sin(5d0*p), 0.1d0]
  end do
  do step = 1, 30000
    call push(position, velocity, 1d-3)
  end do
  print '(es14.6)', sum(position**2)
end program
