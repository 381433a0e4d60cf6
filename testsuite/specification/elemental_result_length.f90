! The length of an elemental function's result may ask about a dummy but not use its value. Other bounds may use it.
! std: f2018
elemental function padded(text, n)
  character(len=*), intent(in) :: text
  integer, intent(in) :: n
  character(len=len(text) + bit_size(n)) :: padded
  real :: work(n)
  padded = text
end function
elemental function trimmed(text)
  character(len=*), intent(in) :: text
  character(len=len_trim(text)) :: trimmed ! error: E0502
  trimmed = text
end function
function plain(text)
  character(len=*), intent(in) :: text
  character(len=len_trim(text)) :: plain
  plain = text
end function
