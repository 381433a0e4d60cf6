! The stride of a subscript triplet must not be zero.
! std: f2018
program p
  implicit none
  integer, parameter :: step = 1 / 2
  integer :: a(4)
  a(1:4:step) = 0 ! error: E0305
end program
