! Both ends of a CASE range must be constant expressions.
! std: f2018
subroutine s(i, limit)
  implicit none
  integer, intent(inout) :: i
  integer, intent(in) :: limit
  select case (i)
  case (1:limit) ! error: E0501
    i = 0
  end select
end subroutine
