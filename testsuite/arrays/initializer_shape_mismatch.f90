! An array initializer must conform with the entity; a constructor has rank one.
! std: f2018
program p
  implicit none
  integer, parameter :: m(2, 2) = (/ 1, 2, 3, 4 /) ! error: E0302
end program
