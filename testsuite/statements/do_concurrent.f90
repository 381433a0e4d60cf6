! DO CONCURRENT with several indices, strides, a mask, CYCLE and a BLOCK.
program do_concurrent
  implicit none
  integer :: a(4,3), i, j
  a = 0
  do concurrent (i = 4:1:-1, j = 1:3:2, i /= j)
    if (i == 4) cycle
    block
      integer :: own
      own = 10*i
      a(i,j) = own + j
    end block
  end do
  if (any(a /= reshape([0, 21, 31, 0, 0, 0, 0, 0, 13, 23, 0, 0], [4, 3]))) stop 1
  do concurrent (i = 1:a(1,1))
    a(i,1) = -1
  end do
  if (any(a < 0)) stop 2
  print '(a)', 'ok'
end
