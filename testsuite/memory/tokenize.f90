! TOKENIZE allocates its results anew, in both its forms and for any kind.
module token_counts
  implicit none (type, external)
contains
  pure integer function last_start(string)
    character(*), intent(in) :: string
    integer, allocatable :: first(:), last(:)
    call tokenize(string, ' ', first, last)
    last_start = first(size(first))
  end function

  pure subroutine cut(string, tokens, separators)
    character(*), intent(in) :: string
    character(:), allocatable, intent(out) :: tokens(:)
    character(:), allocatable, intent(out), optional :: separators(:)
    call tokenize(string, ',;', tokens, separators)
  end subroutine
end module

program tokenize_strings
  use token_counts
  implicit none (type, external)
  type record
    character(:), allocatable :: fields(:)
  end type
  type(record) :: records(2)
  character(:), allocatable :: tokens(:), separators(:), set
  character(:, kind=4), allocatable :: wide(:), wide_separators(:)
  integer(1), allocatable :: first(:)
  integer(8), allocatable :: last(:)
  integer :: count

  allocate (character(9) :: tokens(-3:7))
  call tokenize('first,second;;x', ',;', tokens, separators)
  if (lbound(tokens, 1) /= 1 .or. size(tokens) /= 4 .or. len(tokens) /= 6) stop 1
  if (any(tokens /= [character(6) :: 'first', 'second', '', 'x'])) stop 2
  if (len(separators) /= 1 .or. size(separators) /= 3 .or. any(separators /= [',', ';', ';'])) stop 3

  call cut('', tokens, separators)
  if (size(tokens) /= 1 .or. len(tokens) /= 0 .or. size(separators) /= 0 .or. len(separators) /= 1) stop 4
  call cut(',;', tokens)
  if (size(tokens) /= 3 .or. len(tokens) /= 0) stop 5
  set = ''
  call tokenize('a b ', set, tokens)
  if (size(tokens) /= 1 .or. len(tokens) /= 4 .or. tokens(1) /= 'a b') stop 6

  do count = 1, 2
    call tokenize(repeat('ab ', count), ' ', records(count)%fields)
    if (size(records(count)%fields) /= count + 1) stop 7
  end do
  if (any(records(2)%fields /= ['ab', 'ab', '  '])) stop 8

  call tokenize('first,second,,fourth', ',;', first, last)
  if (any(first /= [1, 7, 14, 15]) .or. any(last /= [5, 12, 13, 20])) stop 9
  call tokenize(last=last, first=first, set=',', string=',')
  if (size(first) /= 2 .or. any(first /= [1, 2]) .or. any(last /= [0, 1])) stop 10
  call tokenize('', ',', first, last=last)
  if (size(last) /= 1 .or. first(1) /= 1 .or. last(1) /= 0) stop 11
  if (last_start('to be or not') /= 10) stop 12

  ! The low byte of the second character is that of a comma.
  call tokenize(4_'a' // char(300, 4) // char(1000, 4) // 4_'b,', 4_',' // char(1000, 4), wide, separator=wide_separators)
  if (size(wide) /= 3 .or. len(wide) /= 2) stop 13
  if (any(wide /= [4_'a' // char(300, 4), 4_'b ', 4_'  '])) stop 14
  if (any(ichar(wide_separators) /= [1000, 44])) stop 15
  print '(a)', 'ok'
end program
