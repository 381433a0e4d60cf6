! A signed operand cannot directly follow an arithmetic operator.
! std: f2018
program p
  implicit none
  real, parameter :: quarter = 2.0**-2 ! error: E0115
end program
