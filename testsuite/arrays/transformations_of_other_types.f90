! Transformational intrinsics on characters, structures and narrow kinds at run time.
program transformations_of_other_types
  implicit none
  type pair
    integer(1) :: tag
    real(8) :: x
  end type
  type(pair) :: p(3), q(2,2)
  character(:), allocatable :: w(:), grid(:,:)
  integer(1) :: small(200), shift
  logical(1) :: mask(200)
  logical :: l(2,2)
  integer :: i
  w = ['bb ', 'a  ', 'ccc']
  if (maxval(w) /= 'ccc' .or. minloc(w, 1) /= 2 .or. findloc(w, 'a', 1) /= 2) stop 1
  w = eoshift(w, 1)
  grid = spread(w//'!', 2, 2)
  if (len(grid) /= 4 .or. grid(3,2) /= '   !' .or. any(maxval(grid, 1) /= 'ccc!')) stop 2
  w = merge(w, 'xyz', w /= '')
  w = [character(2) :: w, 'q', (repeat('r', i), i = 1, 3)]
  if (any(w /= ['a ', 'cc', 'xy', 'q ', 'r ', 'rr', 'rr'])) stop 3
  w = unpack(w(:2), [.false., .true., .true.], '--')
  if (any(w /= ['--', 'a ', 'cc']) .or. any(max(w, 'b') /= ['b ', 'b ', 'cc'])) stop 4
  p = [(pair(i, i), i = 1, 3)]
  p = eoshift(p, -1, p(3))
  q = reshape(p, [2, 2], [pair(0, 0)], [2, 1])
  if (any(q%tag /= reshape([3, 2, 1, 0], [2, 2]))) stop 5
  p = transfer(transfer(p(3:1:-1), [0_1]), p)
  if (any(p%x /= [2, 1, 3])) stop 6
  small = [(mod(i, 100), i = 1, 200)]; mask = .true.; shift = 127
  if (count(mask) /= 200 .or. maxloc(small, 1, back=.true.) /= 199) stop 7
  small = cshift(small, shift)
  if (small(200) /= 27 .or. small(shift) /= 54) stop 8
  if (size(small(-shift + 254:1_1:-1_1)) /= 127 .or. size(spread(small, 1, shift)) /= 25400) stop 9
  small(:3) = [127, 1, 100]
  if (any(small(small(:3)) /= [54, 127, 27])) stop 10
  l = reshape([.true., .false., .true., .false.], [2, 2])
  l = matmul(transpose(l), l)
  if (.not. all(l) .or. parity(l) .or. .not. dot_product(l(1,:), mask(:2))) stop 11
  if (any(eoshift(small(:3), -huge(1_8) + command_argument_count()) /= 0)) stop 12
  if (any(cshift(small(:3), huge(1_8) - command_argument_count()) /= [1, 100, 127])) stop 13
  if (any(eoshift(small(:3), huge(1_8) - command_argument_count()) /= 0)) stop 14
  print '(a)', 'ok'
end
