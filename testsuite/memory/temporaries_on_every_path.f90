! Temporaries in conditions and selectors are released on every path out of their statement.
program temporaries_on_every_path
  implicit none
  type bag
    character(:), allocatable :: text
  end type
  integer :: i, n, status
  character(4) :: line
  type(bag) :: b
  n = 0
  do while (len(made(n)) < 3)
    n = n + 1
  end do
  do i = 1, len(made(6))
    if (made(i) == 'x') then
      cycle
    else if (made(i)//'y' == 'xxy') then
      go to 10
    end if
    select case (made(i))
    case ('xxx'); cycle
    case ('xxxx'); go to 10
    end select
    associate (held => bags(i))
      if (len(held(1)%text) == 5) cycle
      exit
    end associate
10  n = n + 1
  end do
  if (n /= 5 .or. i /= 6) stop 1
  write (line, '(i2)', iostat=status, err=20) made(9), made(2)
  stop 2
20 go to (90, 30), len(made(2))
  stop 3
30 if (len(made(1)) - 1) 90, 40, 90
40 call jump(made(2), bags(2), *50)
  stop 4
50 b = first([bag(made(1)), bags(2), (bag(made(i)), i = 1, 2)])
  if (b%text /= 'x' .or. size(bags(3)) /= 2) stop 5
  print '(a)', 'ok'
  stop
90 stop 6
contains
  function made(n)
    integer, intent(in) :: n
    character(:), allocatable :: made
    made = repeat('x', n)
  end function
  function bags(n)
    integer, intent(in) :: n
    type(bag) :: bags(2)
    bags = bag(made(n))
  end function
  type(bag) function first(list)
    type(bag), intent(in) :: list(:)
    first = list(1)
  end function
  subroutine jump(text, list, *)
    character(*) :: text
    type(bag) :: list(*)
    if (text == list(2)%text) return 1
  end subroutine
end
