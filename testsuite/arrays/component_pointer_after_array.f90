! A part to the right of a part with nonzero rank must not be a pointer.
! std: f2018
subroutine s(total)
  implicit none
  integer, intent(out) :: total
  type rec
    integer, pointer :: a
  end type
  type(rec) :: b(2)
  allocate (b(1)%a, b(2)%a)
  b(1)%a = 1
  b(2)%a = 2
  total = sum(b%a) ! error: E0306
end subroutine
