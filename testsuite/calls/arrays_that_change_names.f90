! Arrays are apart only while one loop runs: between calls, and through MOVE_ALLOC, data passes from name to name.
module steps
  implicit none
  integer, allocatable :: left(:), right(:), spare(:)
contains
  subroutine advance(old, new)
    integer :: old(:), new(:), i
    do i = 1, 2
      new(i) = old(3 - i) + i
    end do
  end subroutine

  integer function swapped()
    call move_alloc(left, spare)
    call move_alloc(right, left)
    call move_alloc(spare, right)
    swapped = 1
  end function

  ! The length of the result reads the callee's `x`, which is the caller's `y`.
  pure recursive function marks(x, y, depth) result(text)
    integer, intent(in) :: x(:), y(:), depth
    character(x(1)) :: text
    integer, allocatable :: own(:)
    integer :: i
    text = repeat('*', x(1))
    allocate(own(1))
    do i = 1, depth
      own(1) = i
      text(i:i) = achar(48 + len_trim(marks(own, x, 0)) + len_trim(marks(y, x, 0)))
    end do
  end function
end module

use steps
left = [0, 0]
right = [0, 0]
do i = 1, 3
  call advance(left, right)
  call advance(right, left)
end do
if (any(left /= [9, 9]) .or. any(right /= [7, 8])) stop 1
do i = 1, 4
  right(1) = left(1) + 1
  call move_alloc(left, spare)
  call move_alloc(right, left)
  call move_alloc(spare, right)
end do
if (left(1) /= 13) stop 2
do i = 1, 4
  right(1) = left(1) + 1
  k = swapped()
end do
if (left(1) /= 17) stop 3
do i = 1, 4
  do j = 1, 2
    right(j) = left(1) + j
  end do
  k = swapped()
end do
if (any(left /= [21, 22])) stop 4
if (marks([3], [4], 2) /= '56*') stop 5
print '(a)', 'ok'
end
