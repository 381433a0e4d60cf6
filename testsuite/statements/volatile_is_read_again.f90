! Each use of a VOLATILE variable reads it again, whatever its type, so these loops see what a signal handler does.
module watched
  use iso_c_binding
  implicit none
  type cell
    integer :: state = 0
    character(4) :: name = 'wait'
    integer, pointer :: link => null()
    integer, allocatable :: list(:)
  end type
  type plain
    integer :: state = 0, other = 0
  end type
  character(4), volatile :: text, texts(2)
  character(:), pointer, volatile :: text_pointer
  type(cell), volatile :: record
  type(plain), volatile :: simple
  integer, pointer, volatile :: scalar_pointer, array_pointer(:)
  integer, volatile :: number, numbers(3)
  integer, target :: pointed(3)
  character(4), target :: pointed_text
  integer, allocatable :: spare(:)
  interface
    type(c_funptr) function signal(number, handler) bind(c)
      import
      integer(c_int), value :: number
      type(c_funptr), value :: handler
    end function
    integer(c_int) function ualarm(microseconds, interval) bind(c)
      import
      integer(c_int), value :: microseconds, interval
    end function
  end interface
contains
  subroutine handler(which) bind(c)
    integer(c_int), value :: which
    text = 'done'
    texts(2) = 'done'
    text_pointer => pointed_text
    record%name = 'done'
    record%link => pointed(1)
    call move_alloc(spare, record%list)
    simple%state = which
    scalar_pointer => pointed(1)
    array_pointer => pointed
    number = which
    numbers(2) = which
  end subroutine
  subroutine arm()
    integer(c_int), parameter :: alarm_signal = 14
    type(c_funptr) :: previous
    integer :: left
    text = 'wait'
    texts = 'wait'
    text_pointer => pointed_text(1:1)
    record = cell()
    simple = plain()
    scalar_pointer => null()
    array_pointer => pointed(1:1)
    number = 0
    numbers = 0
    spare = [1]
    previous = signal(alarm_signal, c_funloc(handler))
    left = ualarm(5000, 0)
  end subroutine
  ! The handler may be on another thread, and must be done before the next round starts.
  subroutine finish()
    do while (numbers(2) == 0)
    end do
  end subroutine
  logical function is_zero(copy)
    integer, value :: copy
    is_zero = copy == 0
  end function
end module

program volatile_is_read_again
  use watched
  implicit none
  type(plain) :: copy
  character(4) :: text_copy

  call arm()
  do while (text == 'wait')
  end do
  call finish()
  call arm()
  do while (index(text(2:), 'o') == 0)
  end do
  call finish()
  call arm()
  do
    text_copy = text
    if (text_copy == 'done') exit
  end do
  call finish()
  call arm()
  do while (all(texts == 'wait'))
  end do
  call finish()
  call arm()
  do while (record%name == 'wait')
  end do
  call finish()
  call arm()
  do
    copy = simple
    if (copy%state /= 0) exit
  end do
  call finish()
  call arm()
  do while (.not. associated(scalar_pointer))
  end do
  call finish()
  call arm()
  do while (size(array_pointer) == 1)
  end do
  call finish()
  call arm()
  do while (len(text_pointer) == 1)
  end do
  call finish()
  call arm()
  do while (.not. associated(record%link))
  end do
  call finish()
  call arm()
  do while (.not. allocated(record%list))
  end do
  call finish()
  call arm()
  do while (transfer(number, 1.0) == 0)
  end do
  call finish()
  call arm()
  do while (is_zero(number))
  end do
  call finish()
  call arm()
  associate (same => text)
    do while (same == 'wait')
    end do
  end associate
  call finish()
  print '(a)', 'ok'
end program
