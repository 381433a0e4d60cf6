! Some specification statements belong only in some scopes, and some may come only once.
! std: f2018
module twice
  implicit none
  implicit none ! error: E0202
  private
  private ! error: E0202
  integer :: n
  save
  save :: n ! error: E0202
end module

subroutine outer()
  import ! error: E0709
  save /absent/ ! error: E0201
  block
    common /shared/ x ! error: E0709
    namelist /group/ x ! error: E0709
  end block
end subroutine

subroutine early()
  x = y ! error: E0208
  entry late(y)
  x = y
end subroutine
