! A recursive merge sort of integers, with an automatic array for the left half.
module sorts
  implicit none
contains
  recursive subroutine sort(keys)
    integer, intent(inout) :: keys(:)
    integer :: left(size(keys)/2)
    integer :: half, i, j, k
    half = size(keys)/2
    if (half == 0) return
    call sort(keys(:half))
    call sort(keys(half+1:))
    left = keys(:half)
    i = 1
    j = half + 1
    do k = 1, size(keys)
      if (i > half) exit
      if (j > size(keys)) then
        keys(k:) = left(i:)
        exit
      else if (keys(j) < left(i)) then
        keys(k) = keys(j)
        j = j + 1
      else
        keys(k) = left(i)
        i = i + 1
      end if
    end do
  end subroutine
end module

program sorting
  use sorts
  implicit none
  integer, allocatable :: keys(:)
  integer(8) :: seed, total
  integer :: i, step
  allocate(keys(20000 + command_argument_count()))
  seed = 1
  total = 0
  do step = 1, 80
    do i = 1, size(keys)
      seed = mod(48271*seed, 2147483647_8)
      keys(i) = int(mod(seed, 100000_8))
    end do
    call sort(keys)
    total = total + sum(keys(::1000))
  end do
  print '(i0)', total
end program
