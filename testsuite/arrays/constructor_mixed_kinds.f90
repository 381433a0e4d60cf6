! Without a type-spec all values of a constructor must have the same type and kind.
! std: f2018
program p
  implicit none
  double precision :: a(2)
  a = (/ 1d0, 2.0 /) ! error: E0307
end program
