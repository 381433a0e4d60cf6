! The deferred shape of a local pointer cannot be inquired about.
! std: f2018
subroutine s
  implicit none
  real, pointer :: view(:)
  real :: a(size(view)) ! error: E0502
end subroutine
