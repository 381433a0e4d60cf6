! LEN_TRIM is not an inquiry, so its argument must be a restricted expression.
! std: f2018
subroutine s(text)
  implicit none
  character(len=*), intent(out) :: text
  character(len=len_trim(text)) :: copy ! error: E0502
  text = ''
end subroutine
