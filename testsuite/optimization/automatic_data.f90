! Automatic arrays and temporaries of any size keep their values, and fill no stack in a loop or a deep recursion.
module automatic
  implicit none
contains
  ! Together these arrays take 40 MB.
  recursive integer function descend(depth, n) result(total)
    integer, intent(in) :: depth, n
    integer :: work(n)
    work = depth
    total = 0
    if (depth > 1) total = descend(depth - 1, n)
    if (any(work /= depth)) stop 1
    total = total + 1
  end function

  function counting(n)
    integer, intent(in) :: n
    integer :: counting(n), i
    counting = [(i, i = 1, n)]
  end function

  logical function holds(n)
    integer, intent(in) :: n
    character(n) :: text
    complex(16) :: numbers(n)
    text = repeat('x', max(n, 0))
    numbers = counting(n)
    holds = all(numbers == counting(n)) .and. verify(text // text, 'x') == 0
  end function
end module

program automatic_data
  use automatic
  implicit none
  integer, parameter :: sizes(*) = [-3, 0, 1, 7, 1023, 1024, 8191, 8192, 32767, 32768, 400000]
  integer :: i, n, total
  n = 500 + command_argument_count()
  if (descend(20000, n) /= 20000) stop 2
  do i = 1, size(sizes)
    if (.not. holds(sizes(i))) stop 3
  end do

  total = 0
  do i = 1, 30000
    block
      integer :: outer(n)
      outer = i
      block
        integer :: inner(n + mod(i, 5))
        inner = -1
        if (mod(i, 3) == 0) cycle
        if (mod(i, 3) == 1) go to 10
        total = total + sum(inner(:2))
      end block
10    if (any(outer + counting(n) /= counting(n) + i)) stop 4
    end block
  end do
  if (total /= -20000) stop 5
  print '(a)', 'ok'
end program
