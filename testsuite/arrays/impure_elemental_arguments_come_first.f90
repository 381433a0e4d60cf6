! The arguments of an impure elemental procedure are evaluated whole before it first runs, so they do not see its effects.
module stack
  implicit none
  type box
    integer :: held
  end type
  integer :: g(4), order(4), calls, log(8), logged
  character(2) :: word
  type(box) :: spare
  interface assignment(=)
    module procedure store, store_all
  end interface
  interface operator(.pushed.)
    module procedure pushed
  end interface
contains
  subroutine reset()
    g = [1, 2, 3, 4]
    order = [4, 3, 2, 1]
    calls = 0
    logged = 0
    word = 'ab'
  end subroutine
  impure elemental subroutine push(x)
    integer, intent(in) :: x
    calls = calls + 1
    g(calls) = x
  end subroutine
  impure elemental integer function pushed(x)
    integer, intent(in) :: x
    call push(x)
    pushed = x
  end function
  impure elemental subroutine store(to, from)
    type(box), intent(out) :: to
    integer, intent(in) :: from
    g = 0
    to%held = from
  end subroutine
  subroutine store_all(to, from)
    type(box), intent(out) :: to
    integer, intent(in) :: from(:)
    g = 0
    to%held = sum(from)
  end subroutine
  elemental integer function peek(i)
    integer, intent(in) :: i
    peek = g(i)
  end function
  impure elemental integer function noted(x)
    integer, intent(in) :: x
    logged = logged + 1
    log(logged) = x
    noted = 10*x
  end function
  impure elemental subroutine number(x)
    integer, intent(out) :: x
    calls = calls + 1
    x = calls
    order = 1
  end subroutine
  impure elemental subroutine spell(to, from)
    character(2), intent(out) :: to
    character(*), intent(in) :: from
    word = '??'
    to = from
  end subroutine
  impure elemental integer function exchange(variable, value)
    integer, intent(inout) :: variable
    integer, intent(in) :: value
    exchange = variable
    variable = value
  end function
end module

program impure_elemental_arguments_come_first
  use stack
  implicit none
  interface
    impure elemental subroutine push_elsewhere(x)
      integer, intent(in) :: x
    end subroutine
  end interface
  integer, parameter :: reversed(4) = [40, 30, 20, 10]
  integer :: a(4), b(4), i, zero
  type(box) :: boxes(4)
  character(2) :: words(3)
  character(20) :: line

  call reset()
  call push(10*g(4:1:-1))
  if (any(g /= reversed)) stop 1
  call reset()
  call push_elsewhere((g(4:1:-1)))
  if (any(10*g /= reversed)) stop 2
  call reset()
  call push(cshift(g, -1))
  if (any(g /= [4, 1, 2, 3])) stop 3
  call reset()
  call push([(10*g(5 - i), i = 1, 4)])
  if (any(g /= reversed)) stop 4
  call reset()
  call push(10*peek(order))
  if (any(g /= reversed)) stop 5
  call reset()
  a = pushed(10*g(4:1:-1))
  if (any(a /= reversed) .or. any(g /= reversed)) stop 6
  call reset()
  a = .pushed. (10*g(order))
  if (any(a /= reversed)) stop 7
  call reset()
  if (sum(pushed(10*g(4:1:-1))) /= 100) stop 8
  call reset()
  write (line, '(4i3)') pushed(10*g(4:1:-1))
  if (line /= ' 40 30 20 10') stop 9

  ! An inner call runs for every element before the outer one runs for any.
  call reset()
  a = noted(noted(g))
  if (any(log /= [1, 2, 3, 4, 10, 20, 30, 40])) stop 10
  call reset()
  a = peek(pushed(order))
  if (any(a /= [1, 2, 3, 4])) stop 11

  ! Under a mask, the copy still leaves out what the mask does.
  call reset()
  b = [0, 1, 0, 2]
  a = 0
  zero = 0
  where (b /= 0) a = pushed(20*g(4:1:-1)/b)
  if (any(a /= [0, 60, 0, 10])) stop 12
  call reset()
  where (b /= 0) a = noted(noted(g))
  if (logged /= 4 .or. any(log(:4) /= [2, 4, 20, 40])) stop 13
  call reset()
  a = 0
  where (b == 0)
    a = -1
  elsewhere (pushed(20*g(4:1:-1)/b) == 10)
    a = 1
  end where
  if (any(a /= [-1, 0, -1, 1])) stop 14
  call reset()
  where (b > 2) a = pushed(g + 1/zero)
  if (calls /= 0) stop 15

  ! The value of a defined assignment counts as if it were in parentheses.
  call reset()
  boxes = g
  if (any(boxes%held /= [1, 2, 3, 4])) stop 16
  call reset()
  where (b /= 0) boxes = 10*g/b
  if (any(boxes%held /= [1, 20, 3, 20])) stop 17
  call reset()
  spare = g
  if (spare%held /= 10) stop 18
  call reset()
  spare = g(2)
  if (spare%held /= 2) stop 19

  call reset()
  call number(a(order))
  if (any(a /= [4, 3, 2, 1])) stop 20
  call reset()
  call spell(words, trim(word))
  if (any(words /= 'ab')) stop 21
  call reset()
  call spell(words, (word))
  if (any(words /= 'ab')) stop 22
  a = [1, 2, 3, 4]
  b = exchange(a, 10*a(4:1:-1))
  if (any(a /= reversed) .or. any(b /= [1, 2, 3, 4])) stop 23
  print '(a)', 'ok'
end program

impure elemental subroutine push_elsewhere(x)
  use stack, only: push
  integer, intent(in) :: x
  call push(x)
end subroutine
