! Pointers, internal procedures and reallocation all see the current memory of an allocatable.
program allocatables_seen_by_other_names
  implicit none
  integer, allocatable, target :: a(:), b(:)
  integer, pointer :: p(:)
  character(:), allocatable :: text
  integer :: i, total
  a = [1, 2, 3]; total = 0
  do i = 1, 3
    total = total + sum(a)
    call grow
  end do
  if (total /= 21 .or. size(a) /= 6) stop 1
  p => a
  call move_alloc(a, b)
  b(1) = 5
  p(1) = p(1) + 1
  if (b(1) /= 6) stop 2
  b = b(6:1:-1)
  if (p(6) /= 6) stop 3
  b = p(2:4)
  if (any(b /= [1, 1, 3])) stop 4
  p => b
  b = [p, p]
  if (any(b /= [1, 1, 3, 1, 1, 3])) stop 5
  text = 'ab'
  do while (len(text) < 5)
    call extend
  end do
  select case (text)
  case ('ab...')
    deallocate(text)
  case default
    stop 6
  end select
  print '(a)', 'ok'
contains
  subroutine grow
    a = [a, 1]
  end subroutine
  subroutine extend
    text = text//'.'
  end subroutine
end
