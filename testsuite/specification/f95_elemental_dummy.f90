! In Fortran 95 no specification expression of an elemental procedure may use the value of a dummy.
! std: f95
elemental subroutine s(text, n)
  character(len=*), intent(in) :: text
  integer, intent(in) :: n
  character(len=len(text) + kind(n)) :: copy
  real :: work(n) ! error: E0502
end subroutine
