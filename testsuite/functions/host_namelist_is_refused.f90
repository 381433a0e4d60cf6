! The function is analysed before the group has its objects, so its code would write none.
! options: --fold-functions
module settings
  integer :: level = 42
  namelist /group/ level
  integer, parameter :: width = measure(1)
contains
  pure integer function measure(n)
    integer, intent(in) :: n
    character(60) :: lines(4)
    measure = n
    if (n == 1) return
    write (lines, nml=group)   ! error: E0615
    measure = len_trim(lines(2))
  end function
end module
