! Scalar COMPLEX iteration that tests ABS.
program mandelbrot
  implicit none
  integer :: n, i, j, total
  n = 500 + command_argument_count()
  total = 0
  do j = 1, n
    do i = 1, n
      total = total + escape_time(cmplx(-2 + 2.6d0*i/n, -1.3d0 + 2.6d0*j/n, 8))
    end do
  end do
  print '(i0)', total
contains
  integer function escape_time(c) result(steps)
    complex(8), intent(in) :: c
    complex(8) :: z
    z = 0
    do steps = 1, 400
      z = z*z + c
      if (abs(z) > 2) return
    end do
  end function
end program
