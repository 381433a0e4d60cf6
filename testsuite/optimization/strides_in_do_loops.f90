! A DO loop gives the same result for any stride, and sees each store that it makes through another name.
module loops
  implicit none
  type :: pair
    integer :: first, second
  end type
  type :: field
    integer, allocatable :: old(:), new(:)
  end type
  type :: views
    integer, pointer :: from(:), to(:)
  end type
  type(views) :: both
  integer, pointer :: cursor(:)
  integer, target :: pool(200)
contains
  subroutine add(x, y, extra)
    integer, intent(in) :: x(:)
    integer, intent(inout) :: y(:)
    integer, intent(in), optional :: extra(:)
    integer :: i
    do i = 1, size(y)
      y(i) = y(i) + x(i)
      if (present(extra)) y(i) = y(i) + extra(i)
    end do
    if (i /= size(y) + 1) stop 1
    do concurrent (i = 1:size(y))
      y(i) = y(i) + x(i)
    end do
  end subroutine

  subroutine carry(from, to)
    integer, target :: from(:), to(:)
    integer :: i
    do i = 1, size(to)
      to(i) = from(i) + 1
    end do
  end subroutine

  subroutine number(grid)
    integer, pointer, intent(in) :: grid(:,:)
    integer :: i, j
    do j = 1, size(grid, 2)
      do i = 1, size(grid, 1)
        grid(i,j) = 10*i + j
      end do
    end do
  end subroutine

  integer function widen(i)
    integer, intent(in) :: i
    cursor => pool(::2)
    both%from => pool(::3)
    widen = i
  end function

  ! The result's size is computed from the callee's `x`, which has another stride than the caller's.
  pure recursive function ones(x, depth) result(r)
    integer, intent(in) :: x(:), depth
    integer :: r(x(2)), i
    r = 1
    if (depth == 0) return
    do i = 1, 2
      r(i) = x(i) + sum(ones(x(::2), depth - 1))
    end do
  end function

  subroutine carry_along(v, n, absent)
    type(views), intent(in) :: v
    integer, intent(in) :: n
    type(views), intent(in), optional :: absent
    integer :: i
    do i = 1, n
      v%to(i) = v%from(i) + 1
      if (present(absent)) v%to(i) = absent%from(i)
    end do
  end subroutine

  subroutine advance(f)
    type(field), intent(inout) :: f
    integer :: i
    do i = 2, size(f%new)
      f%new(i) = f%new(i-1) + f%old(i)
      f%old(i) = f%new(i)
    end do
  end subroutine
end module

program strides_in_do_loops
  use loops
  implicit none
  integer :: counting(200), y(200), i, n, k
  integer, target :: grid(9,4)
  integer, pointer :: view(:,:), firsts(:)
  type(pair), target :: pairs(50)
  type(field) :: f
  counting = [(i, i = 1, 200)]
  do n = 0, 50
    y = 0
    call add(counting(:n), y(:n))
    call add(counting(:2*n:2), y(:n), counting(:n))
    call add(counting(n:1:-1), y(n:1:-1))
    if (any(y(:n) /= 9*counting(:n) - 2) .or. any(y(n+1:) /= 0)) stop 2
    pool = 0
    call carry(pool(:n), pool(2:n+1))
    if (any(pool(2:n+1) /= counting(:n))) stop 3
  end do

  pairs = pair(0, 7)
  call carry(pairs%second, pairs%first)
  if (any(pairs%first /= 8) .or. any(pairs%second /= 7)) stop 4
  firsts => pairs%first
  do i = 1, 50
    firsts(i) = i
  end do
  if (any(pairs%first /= counting(:50)) .or. any(pairs%second /= 7)) stop 5

  do k = 1, 3
    grid = 0
    view => grid(::k,::k)
    call number(view)
    if (grid(1+k,1+k) /= 22 .or. count(grid /= 0) /= size(view)) stop 6
  end do

  pool = counting
  cursor => pool
  do i = 1, 50
    k = widen(i)
    y(i) = cursor(i) + k
  end do
  if (any(y(:50) /= 3*counting(:50) - 1)) stop 7

  both%from => pool
  do i = 1, 50
    k = widen(i)
    y(i) = both%from(i) + k
  end do
  if (any(y(:50) /= 4*counting(:50) - 2)) stop 10
  do k = 1, 3
    pool = 0
    call carry_along(views(pool(::k), pool(1+k::k)), 60)
    if (any(pool(1+k:1+60*k:k) /= counting(:60)) .or. count(pool /= 0) /= 60) stop 11
  end do
  call carry_along(views(null(), null()), 0)

  if (any(ones([1, 2, 5], 1) /= [6, 7])) stop 8

  f = field([(1, i = 1, 60)], [(1, i = 1, 60)])
  call advance(f)
  if (any(f%new /= counting(:60)) .or. any(f%old /= f%new)) stop 9
  print '(a)', 'ok'
end program
