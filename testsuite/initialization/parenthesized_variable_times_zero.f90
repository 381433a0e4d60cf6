! Parentheses do not make a variable constant, nor does a factor of zero.
! std: f2018
program p
  implicit none
  integer :: v = 1
  integer :: n
  parameter (n = 0 * (v)) ! error: E0501
end program
