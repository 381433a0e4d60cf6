! Both forms of TOKENIZE find the same tokens, an empty one included.
! std: f2023
program both_forms
  implicit none
  character(*), parameter :: line = 'ab,,cde f'
  character(:), allocatable :: tokens(:), separators(:)
  integer, allocatable :: first(:), last(:)
  call tokenize(line, ', ', tokens, separators)
  if (len(tokens) /= 3 .or. size(tokens) /= 4) error stop 1
  if (any(tokens /= ['ab ', '   ', 'cde', 'f  ']) .or. any(separators /= [',', ',', ' '])) error stop 2
  call tokenize(line, ', ', first, last)
  if (any(first /= [1, 4, 5, 9]) .or. any(last /= [2, 3, 7, 9])) error stop 3
  print '(a)', 'ok'
end program
