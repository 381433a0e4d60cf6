! Without PAD the SOURCE of RESHAPE must have at least PRODUCT(SHAPE) elements.
! std: f2018
program p
  implicit none
  integer, parameter :: m(2, 3) = reshape((/ 1, 2, 3, 4, 5 /), (/ 2, 3 /)) ! error: E0405
end program
