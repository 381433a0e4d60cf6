! Every construct and branch runs at compile time.
! options: --fold-functions
module flows
  implicit none
contains
  pure integer function collatz(start) result(steps)
    integer, value :: start
    steps = 0
    do while (start /= 1)
      if (mod(start, 2) == 0) then
        start = start/2
      else
        start = 3*start + 1
      end if
      steps = steps + 1
    end do
  end function

  pure function loops(n) result(seen)
    integer, intent(in) :: n
    integer :: seen(4), i, j
    seen = 0
    outer: do i = 1, n
      do j = n, 1, -2
        if (j < i) cycle outer
        if (i*j > 20) exit outer
        seen(1) = seen(1) + j
      end do
    end do outer
    seen(2) = i
    do i = 1, 10, 4
    end do
    seen(3) = i
    do
      seen(4) = seen(4) + 3
      if (seen(4) > n) exit
    end do
  end function

  elemental integer function classed(k, word)
    integer, intent(in) :: k
    character(*), intent(in) :: word
    choice: select case (k)
    case (:-1)
      classed = 1
    case (0, 5:7)
      classed = 2
      if (k == 6) exit choice
      classed = 3
    case default
      classed = 4
    end select choice
    select case (word)
    case ('a':'m')
      classed = classed + 10
    case ('zebra')
      classed = classed + 20
    end select
    select case (k > 6)
    case (.true.)
      classed = classed + 100
    end select
  end function

  pure integer function jumps(k) result(total)
    integer, intent(in) :: k
    integer :: i
    total = 0
    i = 0
10  i = i + 1
    total = total + i
    if (i < k) goto 10
    goto (20, 30) k
    total = total + 1000
20  total = total + 100
30  do 40 i = 1, 3
      if (i == 2) goto 40
      total = total + 10
40  continue
    do i = 1, 5
      if (i == 2) goto 50
    end do
    total = -1
50  if (k == 2) return
    total = -total
  end function

  pure integer function scopes(n)
    integer, intent(in) :: n
    integer :: a(0:4), i
    a = [(i*i, i = 0, 4)]
    named: block
      integer :: b(n)
      b = n
      scopes = sum(b)
      if (n > 2) exit named
      scopes = 0
    end block named
    associate (whole => a, odd => a(1::2), twice => 2*a(4))
      odd = -odd
      scopes = scopes + 100*lbound(whole, 1) + 1000*lbound(odd, 1) + twice + sum(a)
    end associate
  end function

  pure function parallel(n) result(m)
    integer, intent(in) :: n
    integer :: m(n, n), i, j
    m = 0
    do concurrent (i = 1:n, j = 1:n, i <= j)
      m(i, j) = 10*i + j
    end do
    forall (i = 1:n, j = 1:n) m(i, j) = m(j, i)
    forall (i = 1:n)
      where (m(i, :) == 0) m(i, :) = -i
      forall (j = i:i) m(i, j) = m(n + 1 - i, n + 1 - j)
    end forall
  end function

  pure function masked(x) result(y)
    integer, intent(in) :: x(:)
    integer :: y(size(x)), partial(size(x))
    where (x > 0) partial = 60/x
    where (x > 0)
      y = partial + sum(x)
      where (x > 2) y = -y
    elsewhere (x < 0)
      y = inverse(x)
    elsewhere
      y = 7
    end where
  end function

  elemental integer function inverse(k)
    integer, intent(in) :: k
    inverse = 12/k
  end function
end module

program control_flow
  use flows
  implicit none
  integer, parameter :: steps = collatz(27)
  integer, parameter :: seen(*) = loops(7)
  integer, parameter :: classes(*) = classed([-3, 0, 6, 7, 9], ['apple', 'zebra', 'zoo  ', 'm    ', 'n    '])
  integer, parameter :: totals(*) = [jumps(1), jumps(2), jumps(3)]
  integer, parameter :: scoped = scopes(3)
  integer, parameter :: matrix(3, 3) = parallel(3)
  integer, parameter :: chosen(*) = masked([0, 2, -4, 3])
  if (steps /= 111) stop 1
  if (any(seen /= [31, 3, 13, 9])) stop 2
  if (any(classes /= [11, 23, 2, 113, 104])) stop 3
  if (any(totals /= [-121, 23, -1126])) stop 4
  if (scoped /= 9 + 1000 + 32 + 10) stop 5
  if (any(matrix /= reshape([33, 12, 13, -1, 22, 23, -1, -2, 11], [3, 3]))) stop 6
  if (any(chosen /= [7, 31, -3, -21])) stop 7
  print '(a)', 'ok'
end program
