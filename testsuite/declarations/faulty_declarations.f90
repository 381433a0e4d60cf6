! Each faulty declaration is reported once, and later uses of its names are not.
subroutine s(d)
  implicit none
  real :: d
  integer :: d ! error: E0202
  real, pointer, allocatable :: both(:) ! error: E0203
  integer, intent(in) :: local ! error: E0203
  real(3) :: odd, odder ! error: E0204
  real :: open(:) ! error: E0205
  character(len=*) :: text ! error: E0205
  real :: early(later) ! error: E0208
  integer, parameter :: later = 2
  integer :: own(size(own)) ! error: E0208
  integer, parameter :: empty ! error: E0209
  real :: vast(2_8**40, 2_8**40) ! error: E0215
  character(kind=2) :: wide ! error: E0204
  type(missing) :: thing ! error: E0201
  type nest
    type(nest) :: inner ! error: E0208
  end type
  real :: a(2), b, c(2)
  common /block/ c
  equivalence (a(1), b), (a(2), b) ! error: E0212
  real :: before(3)
  equivalence (before(3), c(1)) ! error: E0212
  integer :: three(3)
  data three(4) / 1 / ! error: E0305
  print *, both, odd + odder, open(1), text // wide, thing%part, empty, own, vast(1, 1)
  total = 1 ! error: E0201
  total = total + 1
end subroutine
