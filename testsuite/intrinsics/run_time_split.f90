! SPLIT moves a position to the next delimiter or the one before, for any kind of string and of position.
! std: f2023
program split_strings
  implicit none
  character(*), parameter :: line = 'one,last example'
  character(:), allocatable :: set
  character(kind=4, len=3) :: wide
  integer :: position, step, found(3)
  integer(1) :: small
  integer(8) :: large(2)
  logical(1) :: backward

  set = ', '
  position = 0
  do step = 1, 3
    call split(line, set, position)
    found(step) = position
  end do
  if (any(found /= [4, 9, 17])) stop 1
  do step = 1, 3
    call split(line, ', ', position, back=.true.)
    found(step) = position
  end do
  if (any(found /= [9, 4, 0])) stop 2

  if (moved('', ',', 0) /= 1 .or. moved('', ',', 1, .true.) /= 0) stop 3
  if (moved('a,b', '', 0) /= 4 .or. moved('a,b', '', 4, .true.) /= 0) stop 4
  if (moved(',,', ',', 0) /= 1 .or. moved(',,', ',', 1, .false.) /= 2 .or. moved(',,', ',', 2) /= 3) stop 5
  if (moved('ab  ', ' ', 3) /= 4) stop 6

  ! The low byte of the first character is that of a comma.
  wide = char(256 + 44, 4) // char(1000, 4) // 4_','
  small = 0
  call split(wide, 4_',', small)
  if (small /= 3) stop 7
  backward = .true.
  large = 4
  call split(pos=large(2), back=backward, set=char(1000, 4), string=wide)
  if (any(large /= [4, 2])) stop 8
  print '(a)', 'ok'
contains
  pure integer function moved(string, set, start, back)
    character(*), intent(in) :: string, set
    integer, intent(in) :: start
    logical, intent(in), optional :: back
    moved = start
    call split(string, set, moved, back)
  end function
end program
