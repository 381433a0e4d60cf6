! An array in COMMON must have constant bounds.
! std: f2018
subroutine s(n)
  integer, intent(in) :: n
  common /store/ block(n) ! error: E0503
end subroutine
