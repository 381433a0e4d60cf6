! Arrays of the highest rank, and bounds and strides beyond 32 bits.
program ranks_and_wide_bounds
  implicit none
  integer(8), parameter :: far = 2_8**40
  integer :: a(2,1,2,1,2,1,2), i, edge(huge(1) - 1:huge(1))
  integer, allocatable, target :: b(:,:)
  integer, pointer :: p(:)
  a = reshape([(i, i = 1, 16)], shape(a))
  a = a(2:1:-1,:,:,:,:,:,2:1:-1)
  if (any(maxloc(a) /= [1, 1, 2, 1, 2, 1, 1]) .or. any([sum(sum(sum(a, 7), 5), 3)] /= [72, 64])) stop 1
  allocate(b(far:far + 2, -far:1 - far), source=1)
  b(far + 1:,:) = b(:far + 1,:) + reshape([1, 2, 3, 4], [2, 2])
  p(-far:) => b(far + 2,:)
  if (p(1 - far) /= 5 .or. ubound(b, 1, 8) /= far + 2 .or. size(b(far:far + 2:far,:)) /= 2) stop 2
  edge = [7, 8]
  edge(huge(1):huge(1) - 1:-1) = edge
  if (edge(huge(1)) /= 7) stop 3
  forall (i = huge(1) - 1:huge(1)) edge(i) = i - huge(1)
  if (any(edge /= [-1, 0])) stop 4
  print '(a)', 'ok'
end
