! TRANSFER folds to the bytes that the same values have in memory, in derived types too.
program p
  implicit none
  type inner
    integer(2) :: halves(2)
  end type
  type outer
    character(4) :: tag
    type(inner) :: nested
    real(8) :: weight
  end type
  type(outer), parameter :: item = outer('abcd', inner([1_2, -1_2]), 1d0)
  integer, parameter :: words(*) = transfer([item, item], [0])
  type(outer), parameter :: back(2) = transfer(words, item, 2)
  logical, parameter :: holds(*) = [size(words) == 8, words(:4) == [1684234849, -65535, 0, 1072693248], &
    back%tag == 'abcd', back(2)%nested%halves == [1, -1], back%weight == 1, &
    transfer(transfer(77, .true.), 0) == 77, transfer((1.0, 2.0), [0.0]) == [1, 2], &
    transfer('abcde', ['xy'], 2) == ['ab', 'cd'], size(transfer('abcde', [0])) == 2, transfer(-1_8, 0_1) == -1]
  type(outer) :: live
  live = item
  if (any(transfer(live, [0]) /= words(:4))) stop 1
  if (.not. all(holds)) print *, holds
  if (.not. all(holds)) stop 99
  print '(a)', 'ok'
end program
