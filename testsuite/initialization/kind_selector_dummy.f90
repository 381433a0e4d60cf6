! A KIND selector must be a constant expression; a specification expression is not enough.
! std: f2018
subroutine s(k)
  implicit none
  integer, intent(in) :: k
  real(kind=k) :: x ! error: E0501
end subroutine
