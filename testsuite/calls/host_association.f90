! An internal procedure sees the variables of its own host's activation, even when passed as an argument.
module hosts
  implicit none
contains
  recursive integer function nest(depth) result(total)
    integer, intent(in) :: depth
    integer :: own(depth)
    own = depth; total = 0
    if (depth < 3) total = nest(depth + 1)
    total = 10*total + mine()
  contains
    integer function mine()
      mine = sum(own)
    end function
  end function
  integer function doubled(f)
    integer, external :: f
    doubled = 2*f()
  end function
  function shapes(list, text, n, extra) result(answer)
    integer :: list(0:), n
    character(*) :: text
    integer, optional :: extra
    integer :: answer(2), automatic(n:2*n)
    character(n) :: buffer
    integer, allocatable :: held(:)
    n = 0
    call first
    answer(2) = sum(held)
  contains
    subroutine first
      call second
      held = [ubound(list), ubound(automatic), len(buffer)]
    end subroutine
    subroutine second
      answer(1) = list(1) + len(text) + merge(100, 0, present(extra))
    end subroutine
  end function
end module
program host_association
  use hosts
  implicit none
  integer :: n = 3, a(5) = [1, 2, 3, 4, 5], answer(2)
  if (nest(1) /= 941 .or. doubled(start) /= 6) stop 1
  answer = shapes(a(::2), 'four', n)
  if (any(answer /= [7, 11])) stop 2
  print '(a)', 'ok'
contains
  integer function start()
    start = n
  end function
end
