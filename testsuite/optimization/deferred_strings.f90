! Appending to a string of deferred length, joining into it and giving it a result, also from parts of itself.
program deferred_strings
  implicit none
  type :: line
    character(:), allocatable :: text
  end type
  character(:), allocatable, target :: s
  character(:), pointer :: p
  character(:, 4), allocatable :: wide
  type(line) :: lines(2)
  integer :: i, j

  s = 'ab'
  do i = 1, 16
    s = s // s
  end do
  if (len(s) /= 2**17 .or. s /= repeat('ab', 2**16)) stop 1
  s = 'xyz'
  do i = 1, 3000
    p => s(2:2)
    s = s // s(1:1) // (p // '') // last()
  end do
  if (len(s) /= 9003 .or. s /= repeat('xyz', 3001)) stop 2

  ! A string that keeps its length stays where it is.
  s = 'abc'
  p => s
  s = s // s(2:1)
  if (.not. associated(p, s)) stop 3
  s = text_of(1) // 'yz'
  if (.not. associated(p, s) .or. p /= '*yz') stop 4
  s = text_of(3)
  if (.not. associated(p, s) .or. p /= '***') stop 5

  s = 'abc'
  s = s(3:) // s(:2)
  if (.not. associated(p, s) .or. p /= 'cab') stop 12
  s = '***'

  s = '<' // p // '>'
  if (len(s) /= 5 .or. s /= '<***>') stop 6
  s = twice(s)
  if (len(s) /= 10 .or. s /= '<***><***>') stop 7
  deallocate(s)
  s = text_of(0)
  if (.not. allocated(s) .or. len(s) /= 0) stop 8
  deallocate(s)
  s = text_of(0) // text_of(0)
  if (.not. allocated(s) .or. len(s) /= 0) stop 9

  lines = [line('a'), line('b')]
  do i = 1, 2
    do j = 1, 2
      lines(i)%text = lines(i)%text // lines(j)%text
    end do
  end do
  if (lines(1)%text /= 'aab' .or. lines(2)%text /= 'baabbaab') stop 10

  ! These calls break the rule against aliases, as many programs do.
  s = 'ab'
  do i = 1, 12
    call append(s, s)
  end do
  call enclose(s, s)
  if (s /= '(' // repeat('ab', 2**12) // ')') stop 13

  wide = char(1000, 4) // 4_'a'
  wide = wide // wide(1:1) // 4_'b'
  if (len(wide) /= 4 .or. ichar(wide(3:3)) /= 1000 .or. wide(4:) /= 4_'b') stop 11
  print '(a)', 'ok'
contains
  subroutine append(whole, part)
    character(:), allocatable :: whole
    character(*) :: part
    whole = whole // part
  end subroutine

  subroutine enclose(whole, part)
    character(:), allocatable :: whole
    character(*) :: part
    whole = '(' // part // ')'
  end subroutine

  character function last()
    last = s(3:3)
  end function

  function text_of(n)
    integer, intent(in) :: n
    character(:), allocatable :: text_of
    text_of = repeat('*', n)
  end function

  function twice(text)
    character(*), intent(in) :: text
    character(:), allocatable :: twice
    twice = text // text
  end function
end program
