! Short procedures that get small arrays keep their meaning: a result is apart from the variable that it goes to.
module small_arrays
  implicit none
contains
  pure function reversed(a)
    integer, intent(in) :: a(:)
    integer :: reversed(size(a)), i
    do i = 1, size(a)
      reversed(i) = a(size(a) + 1 - i)
    end do
  end function

  pure function mirrored_sum(a)
    integer, intent(in) :: a(:)
    integer :: mirrored_sum(size(a)), work(size(a))
    work = reversed(a)
    mirrored_sum = work + 2*reversed(work)
  end function

  recursive integer function total(a) result(value)
    integer, intent(in) :: a(:)
    value = 0
    if (size(a) > 0) value = a(1) + total(a(2:)) + 0*total(a(1:0))
  end function

  integer function counted(a)
    integer, intent(in) :: a(:)
    integer, save :: calls = 0
    calls = calls + size(a)
    counted = calls
  end function
end module

program small_array_calls
  use small_arrays
  implicit none
  integer :: v(3), none(0), many(16), i, k
  v = [1, 2, 3] + command_argument_count()
  do i = 1, 5
    v = reversed(v)
    k = counted(v)
  end do
  if (any(v /= [3, 2, 1]) .or. k /= 15) stop 1
  if (any(mirrored_sum(v) /= [7, 6, 5])) stop 2
  if (size(mirrored_sum(none)) /= 0) stop 3
  many = [(i*v(3), i = 1, 16)]
  many(::2) = mirrored_sum(many(::2))
  if (any(many(::2) /= [(15 + 2*i, i = 1, 8)]) .or. total(many(2::2)) /= 72) stop 4
  if (counted(none) /= 15) stop 5
  print '(a)', 'ok'
end program
