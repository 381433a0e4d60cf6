! The ORDER of RESHAPE must be a permutation of 1 to n.
! std: f2018
program p
  implicit none
  integer, parameter :: m(2, 2) = reshape((/ 1, 2, 3, 4 /), (/ 2, 2 /), order=(/ 2, 2 /)) ! error: E0406
end program
