! Optional and keyword arguments, generics, subroutines, sequence association, dummy procedures and host association.
! options: --fold-functions
module passing
  implicit none
  integer, parameter :: primes(0:5) = [2, 3, 5, 7, 11, 13]
  interface twice
    module procedure twice_integer, twice_text
  end interface
  abstract interface
    pure integer function mapping(k)
      integer, intent(in) :: k
    end function
  end interface
contains
  pure integer function twice_integer(k)
    integer, intent(in) :: k
    twice_integer = 2*k
  end function
  pure function twice_text(text)
    character(*), intent(in) :: text
    character(2*len(text)) :: twice_text
    twice_text = text // text
  end function

  pure integer function total(values, scale, mask)
    integer, intent(in) :: values(:)
    integer, intent(in), optional :: scale
    logical, intent(in), optional :: mask(:)
    total = scaled(sum(values, mask=mask), scale) + max(0, -1, scale)
  end function
  pure integer function scaled(k, by)
    integer, intent(in) :: k
    integer, intent(in), optional :: by
    scaled = k
    if (present(by)) scaled = k*by
  end function
  pure integer function unallocated_is_absent()
    integer, allocatable :: by
    unallocated_is_absent = scaled(5, by)
    by = 3
    unallocated_is_absent = unallocated_is_absent + scaled(5, by)
  end function

  elemental subroutine swap(one, other)
    integer, intent(inout) :: one, other
    integer :: kept
    kept = one
    one = other
    other = kept
  end subroutine
  pure recursive subroutine sort(a)
    integer, intent(inout) :: a(:)
    integer :: i, last
    if (size(a) < 2) return
    last = 1
    do i = 2, size(a)
      if (a(i) >= a(1)) cycle
      last = last + 1
      if (i /= last) call swap(a(i), a(last))
    end do
    if (last /= 1) call swap(a(1), a(last))
    call sort(a(:last - 1))
    call sort(a(last + 1:))
  end subroutine
  pure function rearranged(given) result(a)
    integer, intent(in) :: given(6)
    integer :: a(6)
    a = given
    call sort(a(6:1:-1))
    call swap(a(1:2), a(5:6))
    a([3, 4]) = a([4, 3])
    a(2:6) = a(1:5)
  end function

  pure subroutine number(n, a)
    integer, intent(in) :: n
    integer, intent(out) :: a(n)
    integer :: i
    a = [(i, i = 1, n)]
  end subroutine
  pure integer function corner(a)
    integer, intent(in) :: a(2, 0:*)
    corner = a(1, 1)
  end function
  pure integer function first_bound(a)
    integer, intent(in) :: a(-2:)
    first_bound = 10*lbound(a, 1) + ubound(a, 1)
  end function
  pure function sequences() result(m)
    integer :: m(3, 3)
    m = 0
    call number(4, m(2, 2))
    call number(3, m(1, :))
    m(2, 1) = corner(primes(2)) + corner(primes)
    m(3, 1) = first_bound(m(:, 3))
  end function
  pure character(2) function second_pair(pairs)
    character(2), intent(in) :: pairs(*)
    second_pair = pairs(2)
  end function

  pure integer function applied(f, k)
    procedure(mapping) :: f
    integer, intent(in) :: k
    applied = f(f(k))
  end function
  ! The procedure that is passed down sees the `depth` of the call that passed it.
  pure recursive integer function hosts(depth, f) result(r)
    integer, intent(in) :: depth
    procedure(mapping), optional :: f
    if (present(f)) then
      r = f(1) + 100*added(1)
    else
      r = hosts(depth + 5, added)
    end if
  contains
    pure integer function added(k)
      integer, intent(in) :: k
      added = k + depth
    end function
  end function

  pure integer function moved(bits)
    integer, value :: bits
    call mvbits(255, 0, 4, bits, 8)
    call mvbits(bits, 8, 2, bits, 30)
    moved = bits
  end function
  pure integer function any_rank(a)
    integer, intent(in) :: a(..)
    any_rank = 100*rank(a) + size(a)
    select rank (a)
    rank (2)
      any_rank = any_rank + 1000*a(2, 1)
    end select
  end function
end module

program arguments
  use passing
  implicit none
  integer, parameter :: doubled = twice(21)
  character(*), parameter :: echoed = twice('ab')
  integer, parameter :: totals(*) = [total([1, 2, 3]), total([1, 2, 3], 2), &
                                     total(mask=primes > 5, values=primes), unallocated_is_absent()]
  integer, parameter :: ordered(*) = rearranged([3, 1, 4, 6, 5, 2])
  integer, parameter :: filled(3, 3) = sequences()
  character(*), parameter :: pair = second_pair('abcdef')
  integer, parameter :: passed(*) = [applied(twice_integer, 3), hosts(2)]
  integer, parameter :: bits = moved(1)
  integer, parameter :: ranks(*) = [any_rank(7), any_rank(filled)]
  if (doubled /= 42 .or. echoed /= 'abab' .or. len(echoed) /= 4) stop 1
  if (any(totals /= [6, 14, 31, 20])) stop 2
  if (any(ordered /= [2, 2, 1, 3, 4, 6])) stop 3
  if (any(filled /= reshape([1, 16, -20, 2, 1, 2, 3, 4, 0], [3, 3]))) stop 4
  if (pair /= 'cd') stop 5
  if (any(passed /= [12, 803])) stop 6
  if (bits /= int(z'C0000F01')) stop 7
  if (any(ranks /= [1, 16209])) stop 8
  print '(a)', 'ok'
end program
