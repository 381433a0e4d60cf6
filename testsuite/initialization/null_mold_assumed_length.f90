! NULL is not constant when its argument has an assumed type parameter.
! std: f2018
subroutine s(mold)
  implicit none
  type node
    character(len=3), pointer :: text
  end type
  character(len=*), pointer :: mold
  type(node) :: a = node(null(mold)) ! error: E0501
end subroutine
