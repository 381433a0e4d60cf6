! The length of an elemental result cannot use a dummy's value, and no bound may call its own function.
! std: f2018
elemental function blanks(n)
  integer, intent(in) :: n
  character(n) :: blanks ! error: E0502
  blanks = ''
end function

elemental function copy(text, n)
  character(*), intent(in) :: text
  integer, intent(in) :: n
  character(len(text)) :: copy
  real :: work(n)
  copy = text
end function

pure recursive function depth(n) result(levels)
  integer, intent(in) :: n
  integer :: levels
  real :: work(depth(n)) ! error: E0502
  levels = 1
end function
