! Folding loses neither a named constant's bounds, nor a length, a kind or a type-spec.
program p
  implicit none
  type box
    integer :: cells(-1:1)
    character(4) :: label
  end type
  integer(2), parameter :: a(-2:1, 5:6) = reshape([1, 2, 3, 4, 5, 6, 7, 8], [4, 2])
  integer, parameter :: implied(0:*) = [7, 8, 9], copy(*) = implied
  type(box), parameter :: boxes(2:3) = [box(1, 'a'), box([4, 5, 6], 'longer')]  ! warning: W0804
  character(*), parameter :: words(*) = [character(3) :: 'a', 'abcd']  ! warning: W0804
  logical, parameter :: holds(*) = [lbound(a) == [-2, 5], ubound(a) == [1, 6], lbound((a)) == 1, &
    ubound(a(:, :)) == [4, 2], lbound(+a) == 1, a(-1, 6) == 6, a(1:-2:-3, 5) == [4, 1], a([0, 0], 6) == 7, &
    ubound(implied) == 2, lbound(copy) == 1, lbound(boxes(2)%cells) == -1, lbound(boxes%label) == 1, &
    ubound(boxes%cells(0)) == 2, boxes%cells(-1) == [1, 4], boxes%label == ['a   ', 'long'], &
    len(boxes%label(2:3)) == 2, boxes%label(2:3) == ['  ', 'on'], len(words) == 3, words(2) == 'abc', &
    len(words // 'xy') == 5, len(adjustr(words)) == 3, len(cshift(words, 1)) == 3, len(maxval(words)) == 3, &
    eoshift(words, 1) == ['abc', '   '], kind(sum(a)) == 2, kind(transpose(a)) == 2, kind(a * 1_8) == 8, &
    kind([real(8) :: 1, 2.5]) == 8, [integer :: 2.9, -2.9] == [2, -2], kind(maxloc(a, kind=1)) == 1]
  if (.not. all(holds)) print *, holds
  if (.not. all(holds)) stop 99
  if (any(lbound(a) /= [-2, 5]) .or. any(lbound(a + 0_2) /= 1) .or. lbound(boxes(3)%cells, 1) /= -1) stop 1
  print '(a)', 'ok'
end program
