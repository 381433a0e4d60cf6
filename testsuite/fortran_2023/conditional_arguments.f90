! A conditional argument passes the branch that is chosen as if it stood alone, or nothing for `.nil.`.
! std: f2023
module conditional_callees
  implicit none
  interface describe
    module procedure describe_pointer, describe_allocatable
  end interface
contains
  subroutine double(n)
    integer, intent(inout) :: n
    n = 2*n
  end subroutine

  subroutine negate_three(values)
    integer, intent(inout) :: values(3)
    values = -values
  end subroutine

  integer function bumped(values)
    integer, intent(inout) :: values(2)
    values = values + 1
    bumped = sum(values)
  end function

  integer function first_two(values)
    integer, intent(in) :: values(2)
    first_two = sum(values)
  end function

  integer function given(a, b, text, list, c)
    integer, intent(in), optional :: a, list(:)
    integer, value, optional :: b, c
    character(*), intent(in), optional :: text
    given = 0
    if (present(a)) given = given + a
    if (present(b)) given = given + b
    if (present(text)) given = given + 100*len(text)
    if (present(list)) given = given + 1000*size(list)
    if (present(c)) given = given + c
  end function

  subroutine rename(text)
    character(:), allocatable, intent(out), optional :: text
    if (present(text)) text = 'renamed'
  end subroutine

  integer function rank_of(object)
    integer, intent(in), optional :: object(..)
    rank_of = -1
    if (present(object)) rank_of = rank(object)
  end function

  integer function either_rank(first, one, other)
    logical, intent(in) :: first
    integer, intent(in) :: one(..), other(..)
    either_rank = rank_of((first ? one : other))
  end function

  elemental subroutine add(to, amount)
    integer, intent(inout) :: to
    integer, intent(in), optional :: amount
    to = to + (present(amount) ? amount : 1)
  end subroutine

  integer function describe_pointer(p)
    integer, pointer :: p(:)
    describe_pointer = lbound(p, 1)
  end function

  integer function describe_allocatable(p)
    integer, allocatable :: p(:)
    describe_allocatable = -lbound(p, 1)
  end function
end module

program conditional_arguments
  use conditional_callees
  implicit none
  integer, parameter :: table(4) = [1, 20, 300, 4000]
  integer, target :: a(6), b(3)
  integer :: i, j, grid(2, 2)
  integer, pointer :: p(:), q(:)
  integer, allocatable :: missing, left(:), right(:)
  character(:), allocatable :: first, second, third
  logical :: yes, no
  external :: set_to_nine

  yes = .true.
  no = .false.
  i = 1
  j = 10
  call double((yes ? i : j))
  call double((no ? i : no ? i : j))
  if (i /= 2 .or. j /= 20) stop 1
  call set_to_nine((no ? i : j))
  if (i /= 2 .or. j /= 9) stop 2

  ! A section with gaps is copied back only if it was chosen.
  a = [1, 2, 3, 4, 5, 6]
  b = [7, 8, 9]
  call negate_three((yes ? a(1:5:2) : b))
  call negate_three((no ? a(2:6:2) : b))
  if (any(a /= [-1, 2, -3, 4, -5, 6]) .or. any(b /= [-7, -8, -9])) stop 3
  i = bumped((no ? b(1:3:2) : a(2:4:2)))
  if (i /= 8 .or. a(2) /= 3 .or. a(4) /= 5) stop 4
  if (first_two((.true. ? table(2) : table(1))) /= 320) stop 5

  if (given((yes ? 1 : .nil.), (no ? 2 : .nil.)) /= 1) stop 6
  if (given((no ? 1 : .nil.), (no ? .nil. : 2)) /= 2) stop 7
  if (given(text=(yes ? 'ab' // trim('c ') : .nil.), list=(no ? a : yes ? b + 1 : .nil.)) /= 3300) stop 8
  if (given(text=(no ? 'ab' : no ? .nil. : .nil.), list=(yes ? .nil. : a), c=(yes ? 5 : 6)) /= 5) stop 9
  if (given((yes ? missing : i)) /= 0 .or. given((.false. ? 1 : .nil.)) /= 0) stop 10
  if (given((allocated(missing) ? missing + 1 : .nil.)) /= 0) stop 11

  first = 'first'
  second = 'second'
  call rename((no ? first : second))
  call rename((no ? first : .nil.))
  if (first /= 'first' .or. second /= 'renamed') stop 12
  if (rank_of((yes ? grid : .nil.)) /= 2 .or. rank_of((no ? grid : .nil.)) /= -1) stop 13
  if (either_rank(yes, grid, i) /= 2 .or. either_rank(no, grid, i) /= 0) stop 14

  a = 0
  b = [1, 2, 3]
  call add((yes ? a([5, 1, 3]) : b), (yes ? 10*b : .nil.))
  call add((no ? a(:3) : b), (no ? a(:3) : .nil.))
  call add(b, (yes ? 100 : .nil.))
  if (any(a /= [20, 0, 30, 0, 10, 0]) .or. any(b /= [102, 103, 104])) stop 15

  p(3:) => a
  q(7:) => b
  allocate (left(4:5), right(8:10))
  if (describe((yes ? p : q)) /= 3 .or. describe((no ? left : right)) /= -8) stop 16

  ! Intrinsic procedures take them too.
  if (lbound((no ? left : right), 1) /= 8 .or. any(ubound((yes ? p : q)) /= 8)) stop 17
  if (max(1, 2, (no ? 9 : .nil.), 3) /= 3 .or. max(1, 2, (yes ? 9 : .nil.), 3) /= 9) stop 18
  if (sum(a, mask=(yes ? a > 15 : .nil.)) /= 50 .or. sum(a, (no ? a > 15 : .nil.)) /= 60) stop 19
  if (index('abab', 'a', (no ? yes : .nil.), 8) /= 1) stop 20
  call move_alloc((no ? third : first), second)
  if (allocated((yes ? first : second)) .or. second /= 'first') stop 21
  print '(a)', 'ok'
end program

subroutine set_to_nine(n)
  integer :: n
  n = 9
end subroutine
