! The bounds of a function result are specification expressions, so cannot use a local variable.
! std: f2018
function ramp(n)
  implicit none
  integer, intent(in) :: n
  integer :: last
  integer :: ramp(last) ! error: E0502
  last = n
  ramp = 0
end function
