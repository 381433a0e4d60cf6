! A CASE value is an initialization expression, so it cannot reference MAXVAL.
! std: f95
subroutine s(i)
  implicit none
  integer, intent(inout) :: i
  integer, parameter :: codes(3) = (/ 4, 9, 2 /)
  select case (i)
  case (maxval(codes)) ! error: E0501
    i = 0
  end select
end subroutine
