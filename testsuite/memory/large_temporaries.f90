! Temporaries, results and automatic arrays far larger than a stack, and small ones made a million times.
program large_temporaries
  implicit none
  integer, parameter :: n = 6000000
  integer :: fixed(n), i, total
  integer, allocatable :: a(:)
  character(:), allocatable :: text
  a = [(i, i = 1, n)]
  fixed = a
  fixed = fixed(n:1:-1)
  if (ends(fixed(::2)) /= n + 2 .or. ends(a(::2) + 1) /= n + 2) stop 1
  where (a > fixed) a = a(n:1:-1)
  forall (i = 1:n) fixed(i) = fixed(n + 1 - i)
  if (maxval(a) /= n/2 .or. any(doubled(fixed) /= 2*fixed)) stop 2
  text = repeat('ab', 2*n)
  if (len_trim(padded(text//text)) /= 8*n) stop 3
  total = 0
  do i = 1, 1000000
    total = total + len_trim(padded(text(:mod(i, 2) + 20)//'x')) + size(doubled(a(:mod(i, 2) + 8)))
  end do
  if (total /= 30000000) stop 4
  print '(a)', 'ok'
contains
  integer function ends(list)
    integer, intent(in) :: list(n/2)
    ends = list(1) + list(n/2)
  end function
  function doubled(list)
    integer, intent(in) :: list(:)
    integer :: doubled(size(list)), automatic(size(list))
    automatic = list
    doubled = automatic + list
  end function
  function padded(text)
    character(*), intent(in) :: text
    character(len(text) + 1) :: padded
    padded = text
  end function
end
