! REDUCE applies a pure function in array element order, with DIM, MASK and IDENTITY, for any type.
! std: f2018
module operations
  implicit none
  type bag
    integer, allocatable :: items(:)
  end type
contains
  pure integer function digit(left, right)
    integer, intent(in) :: left, right
    digit = 10 * left + right
  end function
  pure complex function times(left, right)
    complex, value :: left, right
    times = left * right
  end function
  pure function ends(left, right)
    character(len=*), intent(in) :: left, right
    character(len=len(left)) :: ends
    ends = right(2:2) // left(1:1)
  end function
  pure type(bag) function joined(left, right)
    type(bag), intent(in) :: left, right
    joined = bag([left%items, right%items])
  end function
  function sized(values)
    integer, intent(in) :: values(:)
    integer :: sized(reduce(values, digit))
    sized = 0
  end function
  integer function through(operation, values, mask, identity)
    procedure(digit) :: operation
    integer, intent(in) :: values(:)
    logical, intent(in), optional :: mask(:)
    integer, intent(in), optional :: identity
    through = reduce(values, operation, mask, identity)
  end function
end module
program p
  use operations
  implicit none
  integer :: m(2, 3) = reshape([1, 2, 3, 4, 5, 6], [2, 3]), dimension, offset
  type(bag) :: bags(3), total
  procedure(digit), pointer :: chosen
  if (reduce(m, digit) /= 123456) stop 1
  if (reduce(m, digit, m > 3) /= 456) stop 2
  if (any(reduce(m, digit, 1) /= [12, 34, 56])) stop 3
  dimension = 2
  if (any(reduce(m + 1, digit, dimension, ordered=.true.) /= [246, 357])) stop 4
  if (any(reduce(m, digit, dim=1, mask=m > 3, identity=-1) /= [-1, 4, 56])) stop 5
  if (reduce(m(1, 2:1), digit, identity=7) /= 7) stop 6
  if (reduce([(0., 1.), (0., 1.), (2., 3.)], times) /= (-2., -3.)) stop 7
  if (reduce(['ab', 'cd', 'ef'], ends) // '.' /= 'fd.') stop 8
  bags(1)%items = [1]
  bags(2)%items = [2, 3]
  bags(3)%items = [4]
  total = reduce(bags, joined)
  if (any(total%items /= [1, 2, 3, 4])) stop 9
  if (size(sized([1, 2])) /= 12) stop 10
  if (through(digit, [1, 2]) /= 12 .or. through(digit, [1], [.false.], 9) /= 9) stop 11
  chosen => digit
  if (reduce(m(2, :), chosen, 1) /= 246) stop 12
  offset = 100
  m(:, 1) = reduce(m, shifted, 2)
  if (any(m(:, 1) /= [209, 212])) stop 13
  print '(a)', 'ok'
contains
  pure integer function shifted(left, right)
    integer, intent(in) :: left, right
    shifted = left + right + offset
  end function
end program
