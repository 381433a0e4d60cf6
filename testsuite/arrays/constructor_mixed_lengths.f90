! Without a type-spec all character values of a constructor must have the same length.
! std: f2018
program p
  implicit none
  character(len=5), parameter :: names(2) = (/ 'one', 'three' /) ! error: E0307
end program
