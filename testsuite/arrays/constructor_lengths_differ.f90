! Without a type-spec, all character values in an array constructor must have the same length.
! std: f2018
program constructor_lengths_differ
  implicit none
  character(len=*), parameter :: cold = 'ice', hot = 'steam'
  character(len=8), parameter :: phases(2) = [cold, hot] ! error: E0307
  print *, phases
end program
