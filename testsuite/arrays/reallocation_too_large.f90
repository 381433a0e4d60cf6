! The size in bytes of a value that is assigned to an allocatable does not wrap around to zero.
! fails: no memory for 9223372036854775807 bytes
program reallocation_too_large
  implicit none
  integer(8), volatile :: n = 2_8**32
  real, allocatable :: a(:,:)
  a = reshape([1.0], [n, n], pad=[2.0])
  print *, a(1,1)
end program
