! Runge-Kutta steps on a small system: a dummy function with an automatic result, and automatic work arrays.
module steppers
  implicit none
  abstract interface
    function derivative(y) result(rate)
      real(8), intent(in) :: y(:)
      real(8) :: rate(size(y))
    end function
  end interface
contains
  subroutine advance(f, y, h)
    procedure(derivative) :: f
    real(8), intent(inout) :: y(:)
    real(8), intent(in) :: h
    real(8), dimension(size(y)) :: k1, k2, k3, k4
    k1 = f(y)
    k2 = f(y + h/2*k1)
    k3 = f(y + h/2*k2)
    k4 = f(y + h*k3)
    y = y + h/6*(k1 + 2*k2 + 2*k3 + k4)
  end subroutine

  function springs(y) result(rate)
    real(8), intent(in) :: y(:)
    real(8) :: rate(size(y))
    integer :: n
    n = size(y)/2
    rate(:n) = y(n+1:)
    rate(n+1:) = -y(:n) - 0.1d0*y(:n)**3
  end function
end module

program integrator
  use steppers
  implicit none
  real(8), allocatable :: y(:)
  integer :: i, step
  y = [(0.1d0*i, i = 1, 12 + 2*command_argument_count())]
  do step = 1, 1200000
    call advance(springs, y, 1d-4)
  end do
  print '(2es14.6)', y(1), sum(y**2)
end program
