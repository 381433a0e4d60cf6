! EQUIVALENCE chains, extends COMMON and overlays substrings, and BLOCK DATA initializes a block.
block data
  common /cells/ m(6)
  data m / 1, 2, 3, 4, 5, 6 /
end block data

program main
  integer :: first, pair(2), tail(4), last
  character(len=5) :: word
  character(len=2) :: middle
  common /cells/ first, pair
  equivalence (last, tail(4)), (tail(1), pair(2))
  equivalence (word(2:3), middle)
  if (first /= 1 .or. any(tail /= [3, 4, 5, 6]) .or. last /= 6) stop 1
  word = 'abcde'
  if (middle /= 'bc') stop 2
  print '(a)', 'ok'
end program
