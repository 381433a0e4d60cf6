! Shallow water on a grid: DO loops over explicit-shape arrays, with upwind branches and a smallest time step.
module water
  implicit none
  real(8), parameter :: gravity = 9.8d0
contains
  subroutine time_step(nx, ny, depth, u, v, dt)
    integer, intent(in) :: nx, ny
    real(8), intent(in), dimension(0:nx+1,0:ny+1) :: depth, u, v
    real(8), intent(out) :: dt
    real(8) :: wave
    integer :: i, j
    dt = 1
    do j = 1, ny
      do i = 1, nx
        wave = max(sqrt(gravity*depth(i,j)), 1d-9)
        dt = min(dt, 0.2d0/(wave + max(abs(u(i,j)), abs(v(i,j)))))
      end do
    end do
  end subroutine

  subroutine advance(nx, ny, dt, depth, u, v, flux_x, flux_y)
    integer, intent(in) :: nx, ny
    real(8), intent(in) :: dt
    real(8), intent(inout), dimension(0:nx+1,0:ny+1) :: depth, u, v, flux_x, flux_y
    integer :: i, j
    do j = 1, ny - 1
      do i = 1, nx - 1
        u(i,j) = u(i,j) - dt*gravity*(depth(i+1,j) - depth(i,j))
        v(i,j) = v(i,j) - dt*gravity*(depth(i,j+1) - depth(i,j))
        if (u(i,j) > 0) then
          flux_x(i,j) = u(i,j)*depth(i,j)
        else
          flux_x(i,j) = u(i,j)*depth(i+1,j)
        end if
        if (v(i,j) > 0) then
          flux_y(i,j) = v(i,j)*depth(i,j)
        else
          flux_y(i,j) = v(i,j)*depth(i,j+1)
        end if
      end do
    end do
    do j = 1, ny
      do i = 1, nx
        depth(i,j) = depth(i,j) - dt*(flux_x(i,j) - flux_x(i-1,j) + flux_y(i,j) - flux_y(i,j-1))
      end do
    end do
  end subroutine
end module

program hydrodynamics
  use water
  implicit none
  real(8), allocatable, dimension(:,:) :: depth, u, v, flux_x, flux_y
  real(8) :: dt
  integer :: n, step
  n = 120 + command_argument_count()
  allocate(depth(0:n+1,0:n+1), source=1d0)
  allocate(u(0:n+1,0:n+1), v(0:n+1,0:n+1), flux_x(0:n+1,0:n+1), flux_y(0:n+1,0:n+1), source=0d0)
  depth(20:50,30:70) = 1.1d0
  do step = 1, 2000
    call time_step(n, n, depth, u, v, dt)
    call advance(n, n, dt, depth, u, v, flux_x, flux_y)
  end do
  print '(2es14.6)', sum(depth**2), dt
end program
