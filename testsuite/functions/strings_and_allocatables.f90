! Substrings, deferred lengths, allocation on assignment, ALLOCATE, MOVE_ALLOC and pointers run at compile time.
! options: --fold-functions
module growing
  implicit none
  type node
    integer :: value
    type(node), pointer :: next => null()
  end type
contains
  pure function upper(text)
    character(*), intent(in) :: text
    character(len(text)) :: upper
    integer :: i
    do i = 1, len(text)
      upper(i:i) = text(i:i)
      if (lge(text(i:i), 'a') .and. lle(text(i:i), 'z')) upper(i:i) = achar(iachar(text(i:i)) - 32)
    end do
  end function

  pure function decimal(number) result(text)
    integer, value :: number
    character(:), allocatable :: text
    text = ''
    do
      text = achar(iachar('0') + mod(number, 10)) // text
      number = number/10
      if (number == 0) exit
    end do
  end function

  pure function padded() result(words)
    character(4) :: words(3)
    words = 'abcdefg' ! warning: W0804
    words(2) = 'x'
    words(1:3:2)(2:3) = ['12', '34']
    words(3)(2:) = words(3)(:3)
  end function

  pure function sieve(n) result(primes)
    integer, intent(in) :: n
    integer, allocatable :: primes(:)
    logical, allocatable :: is_prime(:)
    integer :: i
    allocate (is_prime(2:n), source=.true.)
    primes = [integer ::]
    do i = 2, n
      if (.not. is_prime(i)) cycle
      primes = [primes, i]
      is_prime(i*i::i) = .false.
    end do
  end function

  pure function bounds() result(seen)
    integer :: seen(9), status
    integer, allocatable :: a(:), b(:), c(:)
    allocate (a(-1:1))
    a = [1, 2, 3]
    b = a
    seen(1) = lbound(b, 1)
    b = a + 1
    seen(2) = lbound(b, 1)
    b = [a, a]
    seen(3) = ubound(b, 1)
    allocate (c, mold=a)
    seen(4) = lbound(c, 1)
    call move_alloc(a, c)
    seen(5) = merge(1, 0, allocated(a))
    seen(6) = c(1)
    allocate (c(2), stat=status)
    seen(7) = merge(1, 0, status > 0)
    deallocate (c, stat=status)
    seen(8) = status
    call refill(b)
    seen(9) = size(b)
  end function
  pure subroutine refill(a)
    integer, allocatable, intent(out) :: a(:)
    if (.not. allocated(a)) allocate (a(4))
  end subroutine

  pure integer function listed(n) result(digits)
    integer, intent(in) :: n
    type(node), pointer :: head, new
    integer, target :: flat(6)
    integer, pointer :: matrix(:, :), row(:)
    integer :: i
    nullify (head)
    do i = 1, n
      allocate (new)
      new%value = i
      new%next => head
      head => new
    end do
    digits = 0
    do while (associated(head))
      digits = 10*digits + head%value
      new => head%next
      deallocate (head)
      head => new
    end do
    flat = 0
    matrix(1:2, 1:3) => flat
    row => matrix(2, :)
    row = [1, 2, 3]
    if (associated(row, flat(2::2))) digits = 10*digits + flat(4)
  end function

  pure complex function turned(z)
    complex, intent(in) :: z
    turned%re = -z%im
    turned%im = z%re
  end function
end module

program strings_and_allocatables
  use growing
  implicit none
  character(*), parameter :: loud = upper('Fortran 77!')
  character(*), parameter :: year = decimal(1957)
  character(*), parameter :: words(*) = padded()
  integer, parameter :: primes(*) = sieve(30)
  integer, parameter :: how_many = size(sieve(100))
  integer, parameter :: seen(*) = bounds()
  integer, parameter :: digits = listed(4)
  complex, parameter :: z = turned((1.0, 2.0))
  if (loud /= 'FORTRAN 77!') stop 1
  if (year /= '1957' .or. len(year) /= 4) stop 2
  if (any(words /= ['a12d', 'x   ', 'aa34'])) stop 3
  if (any(primes /= [2, 3, 5, 7, 11, 13, 17, 19, 23, 29])) stop 4
  if (how_many /= 25) stop 5
  if (any(seen /= [-1, -1, 6, -1, 0, 3, 1, 0, 4])) stop 6
  if (digits /= 43212) stop 7
  if (z /= (-2.0, 1.0)) stop 8
  print '(a)', 'ok'
end program
