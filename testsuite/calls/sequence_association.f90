! An element or a whole array gives a dummy of another shape or length the storage that follows it.
program sequence_association
  implicit none
  integer :: a(3,4), i
  character(4) :: words(3) = ['abcd', 'efgh', 'ijkl']
  a = reshape([(i, i = 1, 12)], shape(a))
  call as_matrix(a(2,2), 2)
  if (a(3,3) /= -9 .or. count(a < 0) /= 1) stop 1
  if (last(a, 12) /= 12 .or. last(a(2,:), 3) /= 8 .or. last(a + 1, 2) /= 3) stop 2
  call as_pairs(words(2))
  if (words(3) /= '--kl') stop 3
  call as_pairs(words(1)(2:))
  if (words(2) /= 'e--h') stop 4
  print '(a)', 'ok'
contains
  subroutine as_matrix(m, rows)
    integer :: rows, m(0:rows - 1, -1:*)
    rows_read: if (m(1,0) /= 8 .or. size(m, 1) /= 2 .or. lbound(m, 2) /= -1) then
      stop 5
    end if rows_read
    m(0,1) = -m(0,1)
  end subroutine
  integer function last(list, n)
    integer, intent(in) :: n, list(n)
    last = list(n)
  end function
  subroutine as_pairs(pairs)
    character(2) :: pairs(3)
    pairs(3) = '--'
  end subroutine
end
