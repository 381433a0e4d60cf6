! A function never sees the variable that its result is assigned to change, however it reaches that variable.
module results
  implicit none
  integer, pointer :: watched(:)
contains
  function reversed(a)
    integer, intent(in) :: a(:)
    integer :: reversed(0:size(a)-1), i
    do i = 1, size(a)
      reversed(size(a) - i) = a(i)
    end do
  end function

  function reversed_watched()
    integer :: reversed_watched(4), i
    do i = 1, 4
      reversed_watched(i) = watched(5 - i)
    end do
  end function

  function table(rows)
    integer, intent(in) :: rows
    integer :: table(rows,2), i
    table = reshape([(i, i = 1, 2*rows)], [rows, 2])
  end function

  ! The inner call finds the saved array while the outer one assigns it.
  recursive function turned(depth) result(r)
    integer, intent(in) :: depth
    integer :: r(2)
    integer, save :: kept(2) = [1, 2]
    if (depth > 0) kept = turned(depth - 1)
    r(1) = kept(2)
    r(2) = kept(1)
  end function
end module

program results_in_place
  use results
  implicit none
  integer :: v(4), w(-1:2), grid(4,3), left(4), right(4), none(0)
  integer, target :: aimed(4)
  equivalence (left, right)
  v = [1, 2, 3, 4]
  w = reversed(v)
  if (any(w /= [4, 3, 2, 1]) .or. lbound(w, 1) /= -1) stop 1
  v = reversed(v)
  if (any(v /= w)) stop 2
  v = from_host()
  if (any(v /= [1, 2, 3, 4])) stop 3
  left = v
  right = reversed(left)
  if (any(right /= w)) stop 4
  aimed = v
  watched => aimed
  aimed = reversed_watched()
  if (any(aimed /= w)) stop 5
  associate (same => v)
    v = reversed(same)
  end associate
  if (any(v /= w)) stop 6

  grid = 0
  grid(:,2:) = table(4)
  grid(:,1) = reversed(grid(:,3))
  grid(1,:) = reversed(grid(2,:))
  if (any(grid /= reshape([6, 7, 6, 5, 2, 2, 3, 4, 7, 6, 7, 8], [4, 3]))) stop 7
  grid(2:3,:2) = table(2)
  if (any(grid(:,:2) /= reshape([6, 1, 2, 5, 2, 3, 4, 4], [4, 2]))) stop 8
  none = reversed(v(:0))
  if (any(turned(1) /= [1, 2])) stop 9
  print '(a)', 'ok'
contains
  function from_host()
    integer :: from_host(4), i
    do i = 1, 4
      from_host(i) = v(5 - i)
    end do
  end function
end program
