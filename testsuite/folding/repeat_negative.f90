! The NCOPIES argument of REPEAT must not be negative.
! std: f2018
program p
  implicit none
  character(len=4), parameter :: fill = repeat('.', 4 - len('longer')) ! error: E0609
end program
