! An elemental function sees the old array while an assignment reallocates it.
program reallocation_after_callee_reads
  implicit none
  type bag
    integer, allocatable :: items(:)
  end type
  integer, allocatable :: table(:)
  type(bag) :: b
  table = [10, 20, 30]
  table = looked_up([3, 1, 2, 3])
  if (any(table /= [30, 10, 20, 30])) stop 1
  b%items = [10, 20, 30]
  b%items = item(b, [3, 1])
  if (any(b%items /= [30, 10])) stop 2
  print '(a)', 'ok'
contains
  elemental integer function looked_up(i)
    integer, intent(in) :: i
    looked_up = table(i)
  end function
  elemental integer function item(from, i)
    type(bag), intent(in) :: from
    integer, intent(in) :: i
    item = from%items(i)
  end function
end
