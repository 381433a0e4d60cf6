! Extents and trip counts are right however far apart the bounds are, and however long the stride.
program extreme_bounds_and_strides
  implicit none
  integer(8), volatile :: low = -huge(0_8), high = huge(0_8), least
  integer(16), volatile :: vast = 2_16**100, word = 2_16**64
  integer, volatile :: most = huge(0)
  real, volatile :: far = 1e30
  integer, target :: a(4) = 5, m(2,3) = 6
  integer, pointer :: p(:), q(:,:)
  integer, allocatable :: held(:), cube(:,:,:)
  character(4) :: text = 'abcd'
  character(:), allocatable :: grown
  character(8) :: line
  integer(8) :: i, j
  integer(16) :: k
  integer :: n, status
  real :: x

  least = low - 1
  if (size(a(high:low)) /= 0) stop 1
  if (size(a(low:high:-1)) /= 0) stop 2
  if (size(a(high:low:2)) /= 0) stop 3
  if (size(a(2:least)) /= 0 .or. size(a(high:)) /= 0 .or. size(a(:least)) /= 0) stop 4
  if (size(a(1:4:high)) /= 1 .or. size(a(4:1:least)) /= 1) stop 5
  if (size(a(2:high:high)) /= 1 .or. size(a(2:1:high)) /= 0) stop 6
  if (size(a(vast:vast - 1)) /= 0 .or. size(a(word + 1:4)) /= 0) stop 7
  if (size(a(1:4:word)) /= 1 .or. size(a(1:4:word + 1)) /= 1 .or. size(a(1:2 - word)) /= 0) stop 8
  if (sum(m(:,2:3:high)) /= 12 .or. sum(m(:,high:low)) /= 0) stop 9
  if (size(a(huge(0_8):-huge(0_8))) /= 0 .or. sum(a(2:4:huge(0_8))) /= 5) stop 10
  a(high:low) = 0
  a(3:4:high) = 7
  where (a(high:low) > 0) a(low:high:-1) = 0
  if (any(a /= [5, 5, 7, 5])) stop 11
  p => a(high:low)
  if (.not. associated(p) .or. size(p) /= 0) stop 12
  p => a(3:3:most)
  p => p(1:1:most)
  p => p(1:1:most)
  if (p(1) /= 7 .or. .not. associated(p, a(3:3))) stop 13
  q(high:low, 1:high) => a
  if (size(q, 1) /= 0 .or. size(q) /= 0) stop 14
  p(high - 3:) => a
  if (p(high) /= 5 .or. ubound(p, 1, 8) /= high .or. size(p(high - 1:)) /= 2) stop 15

  if (len(text(high:low)) /= 0 .or. len(text(2:least)) /= 0 .or. len(text(word + 1:4)) /= 0) stop 16
  text(high:low) = 'x'
  if (text // text(high:low) /= 'abcd') stop 17

  n = 0
  do i = low, high, -1
    stop 18
  end do
  do i = least, high
    n = n + 1
    if (n == 3) exit
  end do
  do i = high, least, -1
    n = n + 1
    if (n == 6) exit
  end do
  do k = 1, word
    n = n + 1
    if (n == 9) exit
  end do
  if (n /= 9) stop 19
  n = 0
  do i = low, high - 1, high
    n = n + 1
  end do
  do x = far, -far
    stop 20
  end do
  do x = 0, far
    n = n + 1
    if (n == 5) exit
  end do
  if (n /= 5) stop 21
  forall (i = low:high:-1) a(1) = 0
  forall (i = 1:high, j = high:low) a(i) = a(j)
  do concurrent (i = high:low)
    a(2) = 0
  end do
  if (any(a /= [5, 5, 7, 5])) stop 22
  if (size([(1, i = high, low)]) /= 0 .or. size([(1, i = low, high, high)]) /= 3) stop 23
  if (size([(k, k = -vast, vast, vast)]) /= 3 .or. size([0, (1, k = word + 1, 1)]) /= 1) stop 24
  line = '1 2'
  read (line, *, iostat=status) (a(i + 1), i = 0, high)
  if (status >= 0 .or. any(a(:2) /= [1, 2])) stop 25

  allocate (held(high:low), cube(high, high, 0))
  if (size(held) /= 0 .or. size(cube, kind=8) /= 0) stop 26
  deallocate (held, cube)
  allocate (held(low:high), stat=status)
  if (status == 0 .or. allocated(held)) stop 27
  allocate (held(word + 1), stat=status)
  if (status == 0) stop 28
  allocate (cube(2_8**32, 2_8**32, most), stat=status)
  if (status == 0) stop 29
  allocate (character(word + 1) :: grown, stat=status)
  if (status == 0) stop 30
  allocate (character(1 - word) :: grown)
  if (len(grown) /= 0) stop 31
  if (size(spread(a, 1, 1 - word)) /= 0) stop 32
  call automatic(high, low, word)
  print '(a)', 'ok'
contains
  subroutine automatic(high, low, word)
    integer(8), intent(in) :: high, low
    integer(16), intent(in) :: word
    real :: backward(high:low), flat(high, high, 0), wide(word + 1:1)
    character(high) :: none(0)
    character(1 - word) :: empty
    if (size(backward) /= 0 .or. size(flat, kind=8) /= 0 .or. size(wide) /= 0) stop 33
    if (size(none) /= 0 .or. len(empty) /= 0) stop 34
  end subroutine
end program
