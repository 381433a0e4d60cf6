! The functions that ask about a running program, and the subroutines that move pointers, none of which can fold.
program inquiries
  use iso_c_binding
  implicit none
  abstract interface
    integer(c_int) function unary(n) bind(c)
      import :: c_int
      integer(c_int), value :: n
    end function
  end interface
  procedure(unary) :: twice
  procedure(unary), pointer :: chosen
  integer, target :: grid(2, 3)
  integer, pointer :: view(:, :) => null(), row(:), cell
  integer, allocatable :: old(:), new(:)
  character(:), allocatable :: word, moved
  type(c_ptr) :: address

  grid = reshape([1, 2, 3, 4, 5, 6], [2, 3])
  if (associated(view)) stop 1
  row => grid(1, :)
  if (.not. associated(row, target=grid(1, :)) .or. associated(row, grid(2, :))) stop 2
  if (is_contiguous(row) .or. .not. is_contiguous(grid(:, 2))) stop 3
  row => null(mold=row)
  if (associated(row)) stop 4

  address = c_loc(grid)
  call c_f_pointer(address, view, [3_8, 2_8])
  if (any(shape(view) /= [3, 2]) .or. view(1, 2) /= 4) stop 5
  call c_f_pointer(c_loc(grid(2, 3)), cell)
  if (cell /= 6) stop 6
  if (.not. c_associated(address, c_loc(view)) .or. c_associated(address, c_loc(cell))) stop 7
  if (c_associated(c_null_ptr)) stop 8
  call c_f_procpointer(c_funloc(twice), chosen)
  if (chosen(21) /= 42) stop 9

  allocate (old(-1:1), new(5))
  old = [7, 8, 9]
  call move_alloc(old, new)
  if (allocated(old) .or. lbound(new, 1) /= -1 .or. any(new /= [7, 8, 9])) stop 10
  call move_alloc(to=new, from=old)
  if (allocated(array=new)) stop 11
  word = 'seven'
  call move_alloc(word, moved)
  if (allocated(word) .or. len(moved) /= 5 .or. moved /= 'seven') stop 12

  if (given() .or. .not. given(1)) stop 13
  print '(a)', 'ok'
contains
  logical function given(n)
    integer, optional :: n
    given = present(n)
  end function
end program

integer(c_int) function twice(n) bind(c)
  use iso_c_binding
  integer(c_int), value :: n
  twice = 2 * n
end function
