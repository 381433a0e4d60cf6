! Pure external and elemental module functions are specification functions.
! std: f2018
module m
  implicit none
contains
  elemental integer function twice(i)
    integer, intent(in) :: i
    twice = 2 * i
  end function
end module
pure integer function triangle(n)
  integer, intent(in) :: n
  triangle = n * (n + 1) / 2
end function
subroutine s(n)
  use m
  implicit none
  integer, intent(in) :: n
  interface
    pure integer function triangle(n)
      integer, intent(in) :: n
    end function
  end interface
  real :: a(triangle(twice(n))), b(sum(twice((/ n, 1 /))))
  if (size(a) /= 10) stop 1
  if (size(b) /= 6) stop 2
end subroutine
program p
  call s(2)
  print '(a)', 'ok'
end program
