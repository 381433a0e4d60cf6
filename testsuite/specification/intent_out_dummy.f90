! The value of an INTENT(OUT) dummy, or of a part of one, is not a restricted expression.
! std: f2018
subroutine s(v)
  implicit none
  integer, intent(out) :: v(2)
  character(len=v(1)) :: text ! error: E0502
  v = 1
end subroutine
