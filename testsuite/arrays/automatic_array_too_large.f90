! The size in bytes of an automatic array does not wrap around to a small one.
! fails: no memory for 9223372036854775807 bytes
program automatic_array_too_large
  implicit none
  call fill(2_8**62 + 1)
contains
  subroutine fill(n)
    integer(8), intent(in) :: n
    real :: a(n)
    a(1) = 0
    print *, a(1)
  end subroutine
end program
