! A recursive Fourier transform of strided COMPLEX sections, with automatic arrays.
module transforms
  implicit none
  complex(8), allocatable :: roots(:)
contains
  recursive subroutine transform(x)
    complex(8), intent(inout) :: x(:)
    complex(8) :: even(size(x)/2), odd(size(x)/2)
    integer :: half
    half = size(x)/2
    if (half == 0) return
    even = x(1::2)
    odd = x(2::2)
    call transform(even)
    call transform(odd)
    odd = odd*roots(1::size(roots)/half)
    x(:half) = even + odd
    x(half+1:) = even - odd
  end subroutine
end module

program fourier
  use transforms
  implicit none
  real(8), parameter :: pi = acos(-1d0)
  complex(8), allocatable :: signal(:)
  integer :: n, k, step
  n = 2**(12 + command_argument_count())
  roots = [(exp(cmplx(0, -2*pi*k/n, 8)), k = 0, n/2 - 1)]
  signal = [(cmplx(mod(k, 7), mod(k, 3), 8), k = 1, n)]
  do step = 1, 601
    call transform(signal)
    signal = signal/sqrt(real(n, 8))
  end do
  print '(2es14.6)', signal(1)
end program
