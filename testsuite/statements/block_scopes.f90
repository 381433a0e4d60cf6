! A BLOCK's variables are made on each entry and released on every way out.
program block_scopes
  implicit none
  type counter
    integer :: n = 7
    integer, allocatable :: list(:)
  end type
  integer :: i, n, total
  total = 0; n = 100
  do i = 1, 5
    inner: block
      integer :: n(i)
      integer, save :: visits = 0
      integer, allocatable :: held(:)
      character(i + 1) :: text
      type(counter) :: fresh
      if (allocated(held) .or. allocated(fresh%list) .or. fresh%n /= 7) stop 1
      allocate(held(i), fresh%list(i))
      fresh%n = 0; visits = visits + 1; n = visits
      if (len(text) /= i + 1 .or. sum(n) /= i*i) stop 2
      if (i == 1) cycle
      if (i == 2) exit inner
      if (i == 3) go to 10
      if (i == 5) exit
      total = total + 100
    end block inner
    total = total + 10
10  total = total + 1
  end do
  if (total /= 123 .or. n /= 100) stop 3
  if (early(3) + early(4) /= 7) stop 4
  print '(a)', 'ok'
contains
  integer function early(n)
    integer, intent(in) :: n
    block
      integer, allocatable :: held(:)
      allocate(held(n))
      early = size(held)
      if (n == 3) return
    end block
  end function
end
