! A conditional expression has the value of one branch, of any type, and evaluates no other.
! std: f2023
program conditional_scalars
  implicit none
  type box
    integer, allocatable :: items(:)
    character(:), allocatable :: label
  end type
  integer :: calls, i, zero, signs(-1:1), table(3)
  real :: x
  complex(8) :: z
  logical :: yes, no
  logical(1) :: small
  character(5) :: word
  character(:), allocatable :: text
  character(:, kind=4), allocatable :: wide
  type(box) :: one, other

  yes = .true.
  no = .false.
  zero = 0
  calls = 0
  do i = -1, 1
    signs(i) = (i < 0 ? -1 : i > 0 ? 1 : 0)
  end do
  if (any(signs /= [-1, 0, 1])) stop 1
  if ((zero /= 0 ? 10/zero : 7) /= 7) stop 2
  if ((yes ? counted(1) : counted(2)) /= 1 .or. calls /= 1) stop 3
  if ((counted(0) > 0 ? 1 : counted(5) > 0 ? 2 : counted(9) > 0 ? 3 : 4) /= 2) stop 4
  if (calls /= 3) stop 5
  x = -4
  if (2*(x > 0 ? sqrt(x) : -x) + 1 /= 9) stop 6
  z = (no ? (1d0, 2d0) : (3d0, -4d0))
  if (z /= (3d0, -4d0)) stop 7
  small = .true.
  if (.not. (no ? .false._1 : small)) stop 8
  if ((yes ? x > 0 : yes)) stop 9
  if (((yes ? no : yes) ? 1 : (no ? 2 : 3)) /= 3) stop 10
  table = [10, 20, 30]
  if (table((yes ? 2 : 3)) /= 20 .or. any(table((no ? 1 : 2):) /= [20, 30])) stop 11
  if (any([((mod(i, 2) == 0 ? i : -i), i=1, 4)] /= [-1, 2, -3, 4])) stop 12

  ! The length is that of the branch that is chosen.
  word = 'ab'
  text = (yes ? trim(word) // '!' : word)
  if (text /= 'ab!' .or. len(text) /= 3) stop 13
  text = (no ? repeat(text, 1000) : word) // '|'
  if (text /= 'ab   |') stop 14
  text = (yes ? text(2:) : text)
  if (text /= 'b   |') stop 15
  if (len((no ? 'four' : 'x')) /= 1 .or. len((yes ? 'four' : 'x')) /= 4) stop 16
  wide = (no ? 4_'a' : 4_'bcd')
  if (wide /= 4_'bcd' .or. len(wide) /= 3) stop 17

  one = (yes ? filled(3) : filled(1000))
  other = (no ? filled(5) : one)
  one%items = 0
  if (any(other%items /= [1, 2, 3]) .or. other%label /= 'xxx') stop 18
  other = (yes ? other : box([7], 'seven'))
  if (size(other%items) /= 3) stop 19
  other = (no ? other : box([7], 'seven'))
  if (any(other%items /= [7]) .or. other%label /= 'seven') stop 20

  ! The name stands for a value, which the variable no longer affects.
  associate (kept => (yes ? word : text // text))
    word = 'other'
    if (kept /= 'ab') stop 21
  end associate
  if (or_default() /= -1 .or. or_default(4) /= 4) stop 22
  print '(a)', (yes ? 'ok' : 'wrong')
contains
  integer function counted(n)
    integer, intent(in) :: n
    calls = calls + 1
    counted = n
  end function

  type(box) function filled(n)
    integer, intent(in) :: n
    integer :: k
    filled = box([(k, k=1, n)], repeat('x', n))
  end function

  pure integer function or_default(n)
    integer, intent(in), optional :: n
    or_default = (present(n) ? n : -1)
  end function
end program
