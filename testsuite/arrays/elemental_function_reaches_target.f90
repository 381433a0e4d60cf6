! An elemental function may read the array being assigned by many ways, and always sees its old value.
module lookups
  implicit none
  abstract interface
    pure integer function lookup(i)
      integer, intent(in) :: i
    end function
  end interface
  type holder
    procedure(lookup), pointer, nopass :: get => null()
    integer, pointer :: data(:) => null()
  end type
  procedure(lookup), pointer :: chosen
  type(holder) :: held
  integer :: table(4)
  integer, allocatable :: grown(:)
  integer, pointer :: window(:)
  namelist /group/ table
contains
  elemental integer function by_pointer(i)
    integer, intent(in) :: i
    by_pointer = chosen(i)
  end function
  elemental integer function by_component(h, i)
    type(holder), intent(in) :: h
    integer, intent(in) :: i
    by_component = h%get(i)
  end function
  elemental integer function by_data_component(h, i)
    type(holder), intent(in) :: h
    integer, intent(in) :: i
    by_data_component = h%data(i)
  end function
  elemental integer function by_block_bound(i)
    integer, intent(in) :: i
    block
      integer :: scratch(table(i))
      by_block_bound = size(scratch)
    end block
  end function
  elemental integer function by_local_length(i)
    integer, intent(in) :: i
    character(table(i)) :: scratch
    by_local_length = len(scratch)
  end function
  elemental integer function by_result_bound(i)
    integer, intent(in) :: i
    by_result_bound = sum(ones(i))
  end function
  pure function ones(i)
    integer, intent(in) :: i
    integer :: ones(table(i))
    ones = 1
  end function
  elemental integer function by_statement_function(i)
    integer, intent(in) :: i
    integer :: j, at
    at(j) = table(j)
    by_statement_function = at(i)
  end function
  elemental integer function by_associate(i)
    integer, intent(in) :: i
    associate (same => table)
      by_associate = same(i)
    end associate
  end function
  elemental integer function by_passed_procedure(i)
    integer, intent(in) :: i
    by_passed_procedure = apply(from_table, i)
  end function
  pure integer function apply(f, i)
    procedure(lookup) :: f
    integer, intent(in) :: i
    apply = f(i)
  end function
  pure integer function from_table(i)
    integer, intent(in) :: i
    from_table = table(i)
  end function
  elemental integer function by_recursion(i)
    integer, intent(in) :: i
    by_recursion = descend(i, 3)
  end function
  pure recursive integer function descend(i, depth) result(found)
    integer, intent(in) :: i, depth
    if (depth == 0) then
      found = table(i)
    else
      found = descend(i, depth - 1)
    end if
  end function
  elemental integer function by_common(i)
    integer, intent(in) :: i
    integer :: halves(2,2)
    common /shared/ halves
    by_common = halves(2 - mod(i, 2), (i + 1)/2)
  end function
  elemental integer function by_window(i)
    integer, intent(in) :: i
    by_window = window(i)
  end function
  elemental integer function by_size(i)
    integer, intent(in) :: i
    by_size = i + size(grown)
  end function
  impure elemental integer function by_namelist(i)
    integer, intent(in) :: i
    character(80) :: lines(4)
    write (lines, nml=group)
    by_namelist = parsed(lines, i)
  end function
  integer function parsed(lines, i)
    character(*), intent(in) :: lines(:)
    integer, intent(in) :: i
    integer :: table(4)
    namelist /group/ table
    read (lines, nml=group)
    parsed = table(i)
  end function
  pure integer function pair_sum(pair)
    integer, intent(in) :: pair(2)
    pair_sum = pair(1) + pair(2)
  end function
end module

program elemental_function_reaches_target
  use lookups
  implicit none
  integer, parameter :: up(4) = [1, 2, 3, 4], down(4) = [4, 3, 2, 1]
  integer, target :: pointed(4)
  integer :: own(4), in_common(4), i
  common /shared/ in_common

  chosen => from_own
  own = up
  own = by_pointer(down)
  if (any(own /= down)) stop 1
  held%get => from_own
  own = up
  own = by_component(held, down)
  if (any(own /= down)) stop 2
  held%data => pointed
  pointed = up
  pointed = by_data_component(held, down)
  if (any(pointed /= down)) stop 3
  table = up
  table = by_block_bound(down)
  call expect_reversed(4)
  table = by_local_length(down)
  call expect_reversed(5)
  table = by_result_bound(down)
  call expect_reversed(6)
  table = by_statement_function(down)
  call expect_reversed(7)
  table = by_associate(down)
  call expect_reversed(8)
  table = by_passed_procedure(down)
  call expect_reversed(9)
  table = by_recursion(down)
  call expect_reversed(10)
  table = by_namelist(down)
  call expect_reversed(11)
  where (up > 0) table = by_block_bound(down)
  call expect_reversed(12)
  forall (i = 1:4) table(i) = by_block_bound(5 - i)
  call expect_reversed(13)
  in_common = up
  in_common = by_common(down)
  if (any(in_common /= down)) stop 14
  window => pointed
  pointed = up
  pointed = by_window(down)
  if (any(pointed /= down)) stop 15
  grown = [0, 0]
  grown = by_size(up)
  if (any(grown /= up + 2)) stop 16
  own = up
  forall (i = 1:4) own(i) = chosen(5 - i)
  if (any(own /= down)) stop 17
  own = up
  forall (i = 1:4, by_pointer(5 - i) > 0) own(i) = 0
  if (any(own /= 0)) stop 18
  ! An element that goes to an array dummy starts a sequence of them.
  own = up
  forall (i = 3:1:-1) own(i) = pair_sum(own(i))
  if (any(own /= [3, 5, 7, 4])) stop 19
  call in_a_procedure()
  print '(a)', 'ok'
contains
  pure integer function from_own(i)
    integer, intent(in) :: i
    from_own = own(i)
  end function
  subroutine expect_reversed(code)
    integer, intent(in) :: code
    if (any(table /= down)) stop code
    table = up
  end subroutine
end program

subroutine in_a_procedure()
  use lookups
  implicit none
  interface
    elemental integer function elsewhere(i)
      integer, intent(in) :: i
    end function
  end interface
  integer :: local(4)
  chosen => from_local
  local = [1, 2, 3, 4]
  local = elsewhere([4, 3, 2, 1])
  if (any(local /= [4, 3, 2, 1])) stop 20
contains
  pure integer function from_local(i)
    integer, intent(in) :: i
    from_local = local(i)
  end function
end subroutine

elemental integer function elsewhere(i)
  use lookups, only: chosen
  integer, intent(in) :: i
  elsewhere = chosen(i)
end function
