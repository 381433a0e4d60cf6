! A transport sweep: many short array statements and sums, on a module's arrays and automatic ones.
module directions
  implicit none
  integer :: angles
  real(8), allocatable :: cosine(:), sine(:), weight(:)
contains
  subroutine cross_cell(source, opacity, west, south, density, current)
    real(8), intent(in) :: source, opacity
    real(8), intent(inout) :: west(angles), south(angles)
    real(8), intent(out) :: density, current
    real(8) :: centre(angles), removal(angles)
    removal = opacity + 2*cosine + 2*sine
    centre = (source + 2*cosine*west + 2*sine*south)/removal
    west = 2*centre - west
    south = 2*centre - south
    where (west < 0) west = 0
    where (south < 0) south = 0
    density = sum(weight*centre)
    current = sum(weight*cosine*west)
  end subroutine
end module

program transport
  use directions
  implicit none
  real(8), allocatable :: density(:,:), current(:,:), west(:), south(:,:)
  real(8) :: source
  integer :: n, i, j, step
  n = 40 + command_argument_count()
  angles = 48 + command_argument_count()
  cosine = [(cos(1.5d0*i/angles), i = 1, angles)]
  sine = sqrt(1 - cosine**2)
  weight = [(1d0/angles, i = 1, angles)]
  allocate(density(n,n), current(n,n), west(angles), south(angles,n), source=0d0)
  do step = 1, 700
    south = 0
    do j = 1, n
      west = 0
      do i = 1, n
        source = merge(1, 0, i < n/2) + 0.4d0*density(i,j)
        call cross_cell(source, 0.5d0 + mod(i + j, 4), west, south(:,i), density(i,j), current(i,j))
      end do
    end do
  end do
  print '(2es14.6)', sum(density), sum(current)
end program
