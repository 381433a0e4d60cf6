! A conditional frees the temporaries of its chosen branch, wherever it stands.
! std: f2023
program conditional_contexts
  implicit none
  type note
    character(:), allocatable :: text
  end type
  type(note) :: notes(2), short, long
  integer :: i, squares(3)
  character(12) :: line
  logical :: yes, no

  yes = .true.
  no = .false.
  i = 0
  do while ((i < 2 ? word(i + 1) : 'end') /= 'end')
    i = i + 1
  end do
  if (i /= 2) stop 1
  select case ((yes ? word(2) : 'a'))
  case ('xx')
  case default
    stop 2
  end select
  write (line, (yes ? '(3a)' : '(a)')) ((i > 1 ? word(i) // '.' : 'z'), i=1, 3)
  if (line /= 'zxx.xxx.') stop 3
  if (any([((i > 1 ? spread(i, 1, i) : [0]), i=1, 3)] /= [0, 2, 2, 3, 3, 3])) stop 4
  do concurrent (i=1:3)
    squares(i) = (i > 1 ? i*len(word(i)) : -1)
  end do
  if (any(squares /= [-1, 4, 9])) stop 5

  short%text = 's'
  long%text = 'long'
  notes = [(yes ? short : long), (no ? short : long)]
  notes = (yes ? notes(2:1:-1) : notes)
  if (notes(1)%text /= 'long' .or. notes(2)%text /= 's') stop 6
  call overwrite((no ? short : long))
  if (long%text /= 'long') stop 7
  block
    integer :: automatic((yes ? 2 : 5):(no ? 3 : len(repeat('x', squares(2) + 2))))
    if (lbound(automatic, 1) /= 2 .or. size(automatic) /= 5) stop 8
  end block
  print '(a)', 'ok'
contains
  pure function word(length)
    integer, intent(in) :: length
    character(:), allocatable :: word
    word = (length == 1 ? 'one' : repeat('x', length))
  end function

  subroutine overwrite(copy)
    type(note), value :: copy
    copy%text = 'overwritten'
  end subroutine
end program
