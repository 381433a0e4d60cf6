! A specification expression may not invoke the procedure that it stands in.
pure recursive function depth(n) result(levels)
  integer, intent(in) :: n
  integer :: levels
  real :: work(depth(n - 1)) ! error: E0502
  levels = 1
end function
