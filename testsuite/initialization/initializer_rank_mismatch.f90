! An array initializer must have the shape of the entity; an equal element count is not enough.
! std: f2018
program initializer_rank_mismatch
  implicit none
  real, parameter :: turn(2, 2) = [0.0, 1.0, -1.0, 0.0] ! error: E0302
  print *, 'unused'
end program
