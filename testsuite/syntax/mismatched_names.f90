! The name on END, ELSE and CASE must be the one that began the construct or unit.
program names
  type point
    real :: x
  end type place ! error: E0121
  i = 1
  outer: do
    exit
  end do ! error: E0121
  test: if (i > 0) then
  else other ! error: E0121
  end if test
  select case (i)
  case (1) unnamed ! error: E0121
  end select
end program titles ! error: E0121
