! An assumed-shape dummy has its own lower bounds, even if it is given the descriptor of an allocatable array.
module grids
  implicit none
  type grid
    integer, allocatable :: cells(:,:)
    character(:), allocatable :: names(:)
  end type
  type(grid) :: tiles(2)
  integer, allocatable :: line(:)
  integer :: calls = 0
contains
  integer function second()
    calls = calls + 1
    second = 2
  end function
  subroutine number(cells)
    integer, intent(out) :: cells(:, 0:)
    integer :: i, j
    if (any(lbound(cells) /= [1, 0]) .or. any(ubound(cells) /= [3, 1])) stop 1
    do j = 0, 1
      do i = 1, 3
        cells(i, j) = i + 10*j
      end do
    end do
  end subroutine
  integer function last(values)
    integer, intent(in), contiguous :: values(:)
    last = -1
    if (lbound(values, 1) /= 1) stop 2
    if (size(values) > 0) last = values(size(values))
  end function
  subroutine mark(names)
    character(*), intent(inout) :: names(:)
    if (len(names) /= 3 .or. size(names) /= 2) stop 3
    names(1)(3:) = '!'
  end subroutine
  subroutine pass_on(tile, values)
    type(grid) :: tile
    integer, allocatable, optional :: values(:)
    call mark(tile%names)
    if (last(values) /= 7) stop 4
  end subroutine
end module

program allocatable_to_assumed_shape
  use grids
  implicit none
  allocate (tiles(2)%cells(-1:1, 5:6))
  call number(tiles(second())%cells)
  if (calls /= 1) stop 5
  if (any(lbound(tiles(2)%cells) /= [-1, 5])) stop 6
  if (tiles(2)%cells(-1, 5) /= 1 .or. tiles(2)%cells(1, 6) /= 13) stop 7

  allocate (line(9:3))
  if (last(line) /= -1) stop 8
  deallocate (line)
  allocate (line(-4:-2), source=[5, 6, 7])
  allocate (character(3) :: tiles(1)%names(0:1))
  tiles(1)%names(:) = ['abc', 'def']
  call pass_on(tiles(1), line)
  if (tiles(1)%names(0) /= 'ab!' .or. tiles(1)%names(1) /= 'def') stop 9
  print '(a)', 'ok'
end program
