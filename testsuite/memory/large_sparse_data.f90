! Large arrays that are mostly zero, or one repeated value, still start with every value that they are given.
program large_sparse_data
  implicit none
  type table
    integer :: head = 4
    integer :: cells(400000) = 0
    integer :: tail = 9
  end type
  type(table), allocatable :: fresh
  integer :: sparse(1000000), filled(1000000) = 7, shared(500000), last
  common /store/ shared, last
  data sparse(7), sparse(999999) /1, 2/, last /5/
  if (sparse(7) /= 1 .or. sparse(999999) /= 2 .or. last /= 5) stop 1
  if (count(filled == 7) /= 1000000) stop 2
  allocate(fresh)
  if (fresh%head /= 4 .or. any(fresh%cells /= 0) .or. fresh%tail /= 9) stop 3
  print '(a)', 'ok'
end program
