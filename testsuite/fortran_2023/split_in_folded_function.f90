! SPLIT does not run at compile time, and the error says so.
! options: --fold-functions
module first_words
  implicit none
contains
  pure integer function first_blank(string)
    character(*), intent(in) :: string
    intrinsic split
    first_blank = 0
    call split(string, ' ', first_blank)
  end function
end module

use first_words
integer, parameter :: position = first_blank('to be') ! error: E0615
end
